#pragma once

#include "oranje/soccer/area.hpp"
#include "player_skills/skills/skill.hpp"

// Driving a base that moves sideways, so that where it goes and where it faces are chosen apart.
namespace oranje::skills::holonomic {

/// What the robot stays out of, besides other robots.
struct Bounds {
  enum class Areas : std::uint8_t { penalty, goal, none };
  Areas areas = Areas::penalty;
  double off_ball = 0;     ///< from the ball's centre to its own
  bool may_touch = false;  ///< it may lean on another robot
};

/// The speed from which the robot stops in `gap` metres. Negative if it is past that point.
double closing_speed(double gap, const Config& settings);
/// The direction in which to go round whatever is in the way.
RobotPoint way_to(const Context& context, RobotPoint target, const Bounds& bounds);
/// Along that way, and ending on `target`.
RobotPoint velocity_to(const Context& context, RobotPoint target, const Bounds& bounds);
/// Drives at `velocity` as far as the bounds and the dribble rule allow, and turns to `bearing`.
Twist steer(const Context& context, RobotPoint velocity, double bearing, const Bounds& bounds);
/// The reflex: takes out of a command what would run into a robot that stands at `robots`.
Twist spare(Twist wanted, const std::vector<RobotPoint>& robots, const Config& settings);
/// Metres that the robot may still dribble away from where it caught the ball.
double dribble_left(const Context& context);

}  // namespace oranje::skills::holonomic
