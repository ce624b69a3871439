#pragma once

#include <functional>

#include "calibration/training_set.hpp"
#include "oranje/base/random.hpp"
#include "vision/taught/judge.hpp"

namespace oranje::calibration {

/// What a network should say of a patch.
struct Answer {
  bool shows_thing = false;
  std::array<std::optional<double>, vision::output_count> measures;
  /// If set, it is told how wrong the network was, from 0 to 1.
  float* error = nullptr;

  void set_place(vision::Output x, ImagePoint place) {
    measures[x] = place.x;
    measures[x + 1] = place.y;
  }
};

/// Fills a patch with a new example.
using Teacher = std::function<Answer(vision::Patch&, Random&)>;

/// Trains a network from random weights with AdamW (Loshchilov and Hutter, 2019). The same seed gives the
/// same one. `on_progress` is told the share that is done.
Table train_network(const Teacher& teacher, int lessons, std::uint64_t seed,
                    const std::function<void(double)>& on_progress);

/// Windows that show nothing. Those that the network got wrong come up more often.
class Decoys {
 public:
  struct Decoy {
    const TrainingFrame* slide;
    vision::Window window;
    float error = 0.5;
  };

  void add(const TrainingFrame& slide, const vision::Window& window) { decoys_.push_back({&slide, window}); }
  bool empty() const { return decoys_.empty(); }
  Decoy& pick(Random& random);

 private:
  std::vector<Decoy> decoys_;
};

/// The window moved by up to `shift` radii, resized by up to `factor` and perhaps mirrored.
vision::Window jittered(vision::Window window, double shift, double factor, Random& random);
/// Finishes a patch as another camera in other light would have seen it.
void finish_in_any_light(const vision::Placement& placement, double gain, vision::Patch& patch,
                         Random& random);

}  // namespace oranje::calibration
