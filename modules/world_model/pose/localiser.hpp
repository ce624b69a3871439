#pragma once

#include <optional>

#include "world_model/pose/evidence.hpp"

namespace oranje::world {

struct Belief {
  PoseEstimate estimate = PoseEstimate::unknown();
  /// There is one pose, and what the robot sees agrees with it.
  bool settled = false;
  /// Changes when the pose jumps to one that does not follow from the last.
  std::uint32_t lineage = 0;
  /// On a symmetric field: how often the robot has had to assume that it entered in its own half.
  unsigned entries = 0;
  /// Nearly all that it sees is explained.
  bool fits = true;
};

/// What a frame did to the belief.
struct Correction {
  std::optional<Fix> fix;
  /// Set if the robot did not move as its wheels said: the noise that this added, and how it moved instead.
  MotionNoise slip_noise = MotionNoise::Zero();
  std::optional<Step> slip;
  /// What the frame says of the camera, as in Refinement.
  RobotPoint tilt;
};

/// Finds a robot's pose from its own sensors alone.
class Localiser {
 public:
  virtual ~Localiser() = default;

  virtual void advance(double now, const Step& step, const MotionNoise& noise) = 0;
  virtual Correction observe(const Evidence& evidence) = 0;
  /// The robot is said to be there.
  virtual void place(const PoseEstimate& estimate) = 0;
  /// The wheels have been turning without moving the robot.
  virtual void bump() = 0;
  virtual void lose() = 0;
  /// The robot is at the mirror image of its pose.
  virtual void mirror() {}
  virtual Belief belief() const = 0;
};

}  // namespace oranje::world
