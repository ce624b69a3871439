#pragma once

#include <cstdint>
#include <vector>

#include "drivers/camera/camera.hpp"
#include "oranje/base/random.hpp"
#include "simulator/ground_truth.hpp"
#include "simulator/ray_caster.hpp"
#include "simulator/settings.hpp"

namespace oranje::sim {

/// A robot's camera, with its faults: tilt, shake, blur and noise.
class Renderer {
 public:
  /// The scene's goal at positive x has the colour `field.their_goal`.
  /// Throws std::invalid_argument for a camera that cannot be simulated.
  Renderer(const Config& settings, std::uint64_t seed);

  /// What `scene.robots[viewer]` sees, as YUYV. Valid until the next call.
  const drivers::Picture& render(const GroundTruth& scene, std::size_t viewer);

 private:
  void develop(double smear_pixels);

  SimulatorSettings settings_;
  CameraSettings camera_;
  double top_speed_;
  double blur_;
  RayCaster caster_;
  Random random_;
  RobotPoint tilt_;
  std::vector<std::int16_t> noise_;
  drivers::Picture picture_;
};

}  // namespace oranje::sim
