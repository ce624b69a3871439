#include "player_skills/locomotion/pilot.hpp"

#include "oranje/soccer/ball_handling.hpp"
#include "player_skills/locomotion/potential_field.hpp"
#include "player_skills/locomotion/wheels.hpp"

namespace oranje::skills {

FreeSpace Pilot::free_space(const Situation& situation, const FieldPose& pose, RobotPoint target,
                            Ball ball) const {
  constexpr double foresight = 0.3;
  const double radius = settings_.body.radius;
  const double clearance = settings_.player_skills.clearance;
  FreeSpace space{
      {settings_.field.length / 2 - radius - clearance, settings_.field.width / 2 - radius - clearance}};
  // A disc shrinks to leave out the start and the end, or no path could exist.
  const auto add = [&](RobotPoint centre, double wanted) {
    const double allowed = std::min({wanted, centre.norm() - 0.01, distance(centre, target) - 0.01});
    if (allowed > 0) space.discs.push_back({pose.from_robot(centre), allowed});
  };
  for (const Situation::Robot& robot : situation.robots)
    add(robot.position + robot.velocity * foresight, 2 * radius + clearance);
  if (ball == Ball::avoid && situation.ball)
    add(situation.ball->position, contact_distance(settings_) + clearance);
  return space;
}

RobotPoint Pilot::waypoint(const Situation& situation, RobotPoint target, Ball ball) {
  constexpr double plan_lifetime = 0.25;
  constexpr double passed = 0.25;
  constexpr double worth_a_change = 0.2;
  route_ = {target};
  if (settings_.player_skills.paths != "errt") return target;
  // A lost robot plans in its own frame, where nothing can be kept from one step to the next.
  const FieldPose pose = situation.pose.value_or(FieldPose{});
  const FieldPoint goal = pose.from_robot(target);
  const FreeSpace space = free_space(situation, pose, target, ball);
  if (space.is_clear(pose.position, goal)) {
    corner_.reset();
    return target;
  }
  if (corner_ && (!situation.pose || distance(*corner_, pose.position) < passed ||
                  !space.is_clear(pose.position, *corner_)))
    corner_.reset();
  if (!corner_ || situation.time - planned_at_ > plan_lifetime) {
    planned_at_ = situation.time;
    const Path path = errt_.plan(space, pose.position, goal, settings_.player_skills.path_nodes);
    const auto cost = [&](FieldPoint corner) {
      return distance(pose.position, corner) + distance(corner, goal) +
             0.3 * std::abs(pose.to_robot(corner).angle());
    };
    if (!path.empty() && (!corner_ || cost(path.front()) < cost(*corner_) - worth_a_change)) {
      corner_ = path.front();
      beyond_corner_.assign(path.begin() + 1, std::max(path.begin() + 1, path.end() - 1));
    }
  }
  if (!corner_) return target;
  route_ = {pose.to_robot(*corner_)};
  for (const FieldPoint point : beyond_corner_) route_.push_back(pose.to_robot(point));
  route_.push_back(target);
  return route_.front();
}

Twist Pilot::face(const Situation& situation, double bearing) const {
  return {0, turn_rate_for(wrap_angle(bearing), situation.velocity, settings_)};
}

Twist Pilot::head_for(const Situation& situation, RobotPoint point, double speed) const {
  constexpr double turn_on_the_spot = 1.2;
  std::vector<RobotPoint> in_the_way;
  for (const Situation::Robot& robot : situation.robots) {
    if (robot.position.norm() < point.norm()) in_the_way.push_back(robot.position);
  }
  const double bearing = point.angle();
  const double braking = std::max(speed_for(free_run(in_the_way, settings_), situation.velocity, settings_),
                                  settings_.player_skills.contact_speed);
  const double forward = std::min(speed * std::max(1 - square(bearing / turn_on_the_spot), 0.0), braking);
  return turn_first(
      {forward, face(situation, bearing).turn + forward * repulsive_curvature(in_the_way, settings_)},
      settings_);
}

}  // namespace oranje::skills
