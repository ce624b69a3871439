#pragma once

#include "calibration/painted_ball.hpp"
#include "calibration/training.hpp"

namespace oranje::calibration {

/// Examples of balls and of what is taken for one. A few dozen labelled balls are too few to learn from,
/// so most are painted into the frames, in the colours of the real ones.
class BallTeacher {
 public:
  /// The settings must hold the ball's colours.
  BallTeacher(const TrainingSet& training_set, const vision::Config& settings);

  Answer operator()(vision::Patch& patch, Random& random);

 private:
  Answer show_real(vision::Patch& patch, Random& random) const;
  Answer show_decoy(vision::Patch& patch, Random& random);
  std::optional<Answer> show_painted(bool is_round, vision::Patch& patch, Random& random) const;
  std::optional<vision::Window> any_place(const TrainingFrame& slide, Random& random) const;

  const TrainingSet& training_set_;
  const vision::Perspective& perspective_;
  const vision::Config& settings_;
  std::vector<BallLook> looks_;
  Decoys decoys_;
};

}  // namespace oranje::calibration
