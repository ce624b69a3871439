#pragma once

#include "player_skills/holonomic/steering.hpp"

// The skills of a robot that moves sideways and keeps the ball with driven handlers.
namespace oranje::skills::holonomic {

inline bool suits(const Config& settings) {
  return !settings.motion.omni_wheels.empty() && settings.body.active_handlers;
}

// places.cpp
Move perform(const Context& context);

// ball_skills.cpp
/// A penalty area is open to a robot that is in it, or whose ball is.
Bounds bounds_at_ball(const Context& context);
Move take_ball(const Context& context, Bounds bounds);
Move chase(const Context& context);
Move dribble(const Context& context);
Move turn_shoot(const Context& context);
Move pass(const Context& context, RobotPoint target, Bounds bounds);

// keeper.cpp
Move keep_goal(const Context& context);

}  // namespace oranje::skills::holonomic
