#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/shots.hpp"
#include "player_skills/holonomic/skills.hpp"

namespace oranje::skills::holonomic {
namespace {

constexpr Bounds keeper_bounds{.areas = Bounds::Areas::none, .may_touch = true};

/// On a line before the goal, where a shot will cross it, or else between the ball and the goal's middle.
FieldPoint place_on_line(const Context& context) {
  constexpr double shot_speed = 1.5;
  const Situation& situation = context.situation;
  const FieldPoint goal = context.field.goal_centre(End::own);
  const double reach = context.field.size().goal_width / 2 - context.settings.body.radius;
  const double x = goal.x + context.settings.player_skills.keeper_distance;
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  if (!ball) return {x, 0};
  const FieldPoint velocity = situation.pose->direction_from_robot(situation.ball->velocity);
  if (velocity.x < -shot_speed && situation.holder == Holder::nobody) {
    const double crossing = ball->y + velocity.y * (x - ball->x) / velocity.x;
    if (std::abs(crossing) < reach + 1) return {x, std::clamp(crossing, -reach, reach)};
  }
  return {x, std::clamp(std::sin((*ball - goal).angle()) * reach, -reach, reach)};
}

/// The team-mate with the freest lane, or else the middle of the field.
RobotPoint outlet(const Context& context) {
  const Situation& situation = context.situation;
  const Situation opponents = situation.without_teammates();
  RobotPoint best = situation.pose->to_robot(
      {0, std::copysign(context.field.half_width() / 2, situation.pose->position.y)});
  double best_chance = 0.5;
  for (const auto& [robot, pose] : situation.teammates) {
    if (!context.field.contains(pose.position, context.settings.body.radius)) continue;  // it is parked
    const RobotPoint mate = situation.pose->to_robot(pose.position);
    const double chance = chance_to_pass(opponents, {}, mate + mate.unit() / 2, context.settings, 0,
                                         context.settings.passing.arrival_speed) -
                          0.05 * std::abs(mate.angle());
    if (pose.position.x > situation.pose->position.x + 1 && mate.norm() > context.settings.passing.shortest &&
        chance > best_chance)
      std::tie(best, best_chance) = std::pair{mate, chance};
  }
  return best;
}

}  // namespace

Move keep_goal(const Context& context) {
  constexpr double slow = 1;
  const Situation& situation = context.situation;
  if (!situation.pose) return lost_robot;
  // An order to keep off the ball means that it is not in play.
  const bool in_play = context.action.keep_off == 0;
  if (in_play && situation.holds_ball()) return pass(context, outlet(context), keeper_bounds);
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  bool& clearing = context.memory.clearing;
  clearing = in_play && ball && context.field.contains(*ball) && situation.holder == Holder::nobody &&
             situation.ball->velocity.norm() < slow &&
             context.field.in_goal_area(End::own, *ball, clearing ? 1 : 0.6);
  if (clearing) return {holonomic::take_ball(context, keeper_bounds).wheels};
  const RobotPoint place = situation.pose->to_robot(context.action.position.value_or(place_on_line(context)));
  const Bounds bounds{.areas = Bounds::Areas::none,
                      .off_ball = in_play || place.norm() < 1 ? 0 : context.action.keep_off,
                      .may_touch = true};

  const double eagerness = place.norm() < 1 && in_play ? 1.5 : 1;
  const RobotPoint velocity =
      place.norm() < 0.04 ? RobotPoint{} : velocity_to(context, place, bounds) * eagerness;
  return {steer(context, velocity, -situation.pose->heading, bounds)};
}

}  // namespace oranje::skills::holonomic
