#pragma once

#include "oranje/soccer/settings.hpp"
#include "oranje/soccer/situation.hpp"

// Where and when a robot can meet the ball. The situation must have a ball.
namespace oranje {

/// Where the ball will be, and how fast, that many seconds from now.
struct Meeting {
  double time = 0;
  RobotPoint ball;
  RobotPoint velocity;
};

/// The ball after `duration` seconds on the carpet, between the walls if the robot knows where they are.
Meeting ball_after(const Situation& situation, double duration, const SoccerSettings& settings);

/// The first meeting for a robot that must turn and then drive.
Meeting earliest_meeting(const Situation& situation, const SoccerSettings& settings);

/// Van der Vecht's equation 7.5: ball and robot keep their speeds. Empty if the ball gets away.
std::optional<double> interception_time(RobotPoint ball, RobotPoint velocity, double robot_speed);

}  // namespace oranje
