#pragma once

#include <memory>

#include "oranje/base/percepts.hpp"
#include "vision/colour/light.hpp"
#include "vision/find/scanned_frame.hpp"

namespace oranje::vision {

/// Turns one camera's frames into percepts. It allocates only when the size of the frames changes.
class Detector {
 public:
  /// Throws std::invalid_argument if the settings describe no usable camera.
  Detector(Config settings, const CameraSettings& camera);
  explicit Detector(const Config& settings) : Detector{settings, settings.camera} {}
  ~Detector();
  Detector(Detector&&) noexcept;

  /// Valid until the next call. Throws std::invalid_argument if the camera cannot have taken such a frame.
  const Percepts& detect(const Frame& frame);
  /// The part of `detect` that comes before anything is looked for. Valid until the next call of either.
  ScannedFrame survey(const Frame& frame);

  /// All that one frame passes on to the next one's percepts. Resetting it makes the next frame stand alone.
  Light& light() { return light_; }

 private:
  struct Stages;

  Config settings_;
  ColourTable table_;
  Light light_;
  drivers::Time previous_capture_;
  std::unique_ptr<Stages> stages_;
  Percepts percepts_;
};

}  // namespace oranje::vision
