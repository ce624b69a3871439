#pragma once

#include "oranje/base/geometry.hpp"
#include "remote/remote.hpp"

namespace oranje {

/// Steers slowly round a square by odometry alone, stopping and turning on the spot at each corner.
class SquarePilot {
 public:
  SquarePilot(double side, bool clockwise) : side_{side}, corner_turn_{clockwise ? -pi / 2 : pi / 2} {}

  /// `pose` is relative to the start. Nothing once the robot is back and at rest.
  std::optional<Twist> steer(const Step& pose, Twist velocity);
  /// Goes up with each side and each corner.
  int stage() const { return stage_; }

 private:
  double side_;
  double corner_turn_;
  RobotPoint corner_;
  int stage_ = 0;
  bool settling_ = false;
};

/// Drives a live robot round such a square, and returns where its odometry ends up relative to the start.
/// Throws std::runtime_error with the reason if it is stopped or makes no headway.
Step drive_square(const RemoteOptions& options, double side, bool clockwise);

}  // namespace oranje
