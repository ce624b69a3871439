#pragma once

#include <cstdint>
#include <vector>

#include "oranje/base/geometry.hpp"

namespace oranje::sim {

enum class Side : std::uint8_t { home, away };
constexpr Side other(Side side) { return side == Side::home ? Side::away : Side::home; }
constexpr const char* name_of(Side side) { return side == Side::home ? "home" : "away"; }
constexpr std::size_t index_of(Side side) { return static_cast<std::size_t>(side); }

/// The simulator works in the home team's field frame. These convert to a side's own frame, and back.
inline FieldPoint seen_from(Side side, FieldPoint point) { return side == Side::home ? point : -point; }
inline FieldPose seen_from(Side side, const FieldPose& pose) {
  return side == Side::home ? pose : FieldPose{-pose.position, wrap_angle(pose.heading + pi)};
}

struct TrueRobot {
  Side side = Side::home;
  int number = 1;
  FieldPose pose;
  Twist velocity;
  bool sits_out = false;  ///< a spare, or substituted
};

/// At the height of the robots.
constexpr double person_radius = 0.2;
constexpr double person_height = 1.75;

/// The truth at one moment.
struct GroundTruth {
  FieldPoint ball;
  FieldPoint ball_velocity;
  std::vector<TrueRobot> robots;
  double ball_height = 0;  ///< of its underside
  std::vector<FieldPoint> people;
  std::vector<FieldPoint> false_balls;  ///< such as a yellow shirt on the floor
};

}  // namespace oranje::sim
