#include "player_skills/settings.hpp"

namespace oranje {

void PlayerSkillsSettings::declare(Declarations& declared) {
  declared.number("speed", speed, 1, {0.05, 10}, "m/s", "Speed without the ball");
  declared.number("dribble_speed", dribble_speed, 0.85, {0.05, 10}, "m/s", "Top speed with the ball");
  declared.number(
      "dribble_grip", dribble_grip, 3, {0.1, 100}, "",
      "How hard the ball handlers can push the ball sideways, over how hard the robot pushes it ahead");
  declared.number("seek_turn_rate", seek_turn_rate, 2.2, {0.05, 10}, "rad/s",
                  "Turn while looking for something");
  declared.number("contact_speed", contact_speed, 0.35, {0, 2}, "m/s",
                  "Top speed towards a robot or wall that is right behind the ball");
  declared.number("command_period", command_period, 0.2, {0.02, 1}, "s",
                  "How long the motor board holds a command before it takes the next");
  declared.number("latency", latency, 0.03, {0, 1}, "s", "Age of a command when the board takes it");
  declared.number("clearance", clearance, 0.1, {0, 1}, "m", "Gap to keep when passing a robot");
  declared.number("arrival_distance", arrival_distance, 0.1, {0.01, 2}, "m",
                  "A robot this close to its target has arrived");
  declared.number("approach_radius", approach_radius, 0.5, {0.2, 3}, "m",
                  "Radius on which a robot drives round the ball to get behind it");
  declared.choice("paths", paths, {"errt", "straight"},
                  "Plan round obstacles, or leave them to the potential field");
  declared.whole("path_nodes", path_nodes, 200, {10, 5000}, "",
                 "Most attempts to grow the tree for one path");
  declared.choice("interception", interception, {"rolling", "constant"},
                  "The ball slows and the robot must turn, or as published, both keep their speed");
  declared.number("repulsion", repulsion, 3, {0, 50}, "1/m",
                  "Strongest curvature by which the potential field steers away");
  declared.number("repulsion_stretch", repulsion_stretch, 2, {1, 10}, "factor",
                  "How much further that field reaches ahead than sideways");
  declared.number("kick_speed", kick_speed, 3, {0.1, 15}, "m/s", "Speed that a full kick gives the ball");
  declared.number("kick_scatter", kick_scatter, 0.04, {0.001, 0.5}, "rad",
                  "Standard deviation of a shot's direction");
  declared.number("shot_chance", shot_chance, 0.5, {0.01, 1}, "",
                  "Chance of scoring at which a robot shoots, unless its order names another");
  declared.number(
      "open_goal_angle", open_goal_angle, 0.3, {0.01, 7}, "rad",
      "A robot with the ball shoots by reflex at an open part of their goal this wide; 7 for never");
  declared.number("keeper_distance", keeper_distance, 0.7, {0.1, 5}, "m",
                  "From the goal's centre to the keeper");
  declared.number("stuck_time", stuck_time, 1, {0.3, 60}, "s",
                  "A robot that drives this long without moving frees itself");
  declared.number("blind_time", blind_time, 1, {0.2, 60}, "s",
                  "A robot stands still once it has had no frame for this long");
}

}  // namespace oranje
