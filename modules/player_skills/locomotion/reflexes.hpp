#pragma once

#include "oranje/base/percepts.hpp"
#include "player_skills/settings.hpp"

// What overrules every action (Spaan 2.2.2). Both look at the newest frame alone, so they work whatever the
// world model believes. `since` is the robot's motion after the frame's capture.
namespace oranje::skills {

/// Slows the robot so that it can stop short of a robot or a wall, or touch gently if the ball lies between.
Twist avoid_collision(Twist wanted, Twist now, const Percepts& frame, const Step& since,
                      const Config& settings);

/// True if the robot has the ball, and a wide part of their goal lies open straight ahead.
bool sees_open_goal(const Percepts& frame, const Step& since, const Config& settings);

}  // namespace oranje::skills
