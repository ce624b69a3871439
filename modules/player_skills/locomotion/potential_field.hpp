#pragma once

#include <vector>

#include "oranje/base/geometry.hpp"
#include "player_skills/settings.hpp"

// The modified potential field (Damas and others, 2002, section 3). It is stretched along the way the robot
// drives, and steers and brakes separately.
namespace oranje::skills {

/// Radians per metre, away from the nearest robot on each side.
double repulsive_curvature(const std::vector<RobotPoint>& robots, const Config& settings);
/// How far the robot can drive straight on before it touches one.
double free_run(const std::vector<RobotPoint>& robots, const Config& settings);

}  // namespace oranje::skills
