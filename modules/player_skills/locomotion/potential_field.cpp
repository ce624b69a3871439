#include "player_skills/locomotion/potential_field.hpp"

namespace oranje::skills {

double repulsive_curvature(const std::vector<RobotPoint>& robots, const Config& settings) {
  const PlayerSkillsSettings& skills = settings.player_skills;
  const double reach = 2 * settings.body.radius + skills.clearance;
  double left = reach;
  double right = reach;
  for (const RobotPoint robot : robots) {
    double& side = robot.y > 0 ? left : right;
    if (robot.x > 0) side = std::min(side, std::hypot(robot.y, robot.x / skills.repulsion_stretch));
  }
  return skills.repulsion * (left - right) / reach;
}

double free_run(const std::vector<RobotPoint>& robots, const Config& settings) {
  // Narrower than two robots, since they slide past each other after a glancing touch.
  const double corridor = 1.7 * settings.body.radius;
  double run = 100;
  for (const RobotPoint robot : robots) {
    if (robot.x > 0 && std::abs(robot.y) < corridor)
      run = std::min(run, robot.x - std::sqrt(square(2 * settings.body.radius) - square(robot.y)));
  }
  return std::max(run, 0.0);
}

}  // namespace oranje::skills
