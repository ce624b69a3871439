#include "player_skills/skills/keep_goal.hpp"

#include "oranje/soccer/shots.hpp"

namespace oranje::skills {

void KeeperSettings::declare(Declarations& declared) {
  declared.number("shot_speed", shot_speed, 0.7, {0, 10}, "m/s",
                  "On two wheels: a ball that nears the goal line this fast is blocked");
  declared.number("slow_ball", slow_ball, 0.7, {0, 10}, "m/s",
                  "On two wheels: a slower ball in the goal area is cleared");
  declared.number("clearing_leeway", clearing_leeway, 0.9, {0.01, 3.2}, "rad",
                  "On two wheels: how far off its aim it may be taken");
  declared.number("omni_shot_speed", omni_shot_speed, 1.5, {0, 10}, "m/s",
                  "The same as shot_speed, for a keeper that moves sideways");
  declared.number("omni_slow_ball", omni_slow_ball, 1, {0, 10}, "m/s",
                  "The same as slow_ball, for such a keeper");
  declared.number("fetch_margin", fetch_margin, 0.6, {0, 3}, "m",
                  "How far beyond the goal area it fetches a slow ball");
  declared.number("follow_margin", follow_margin, 1, {0, 3}, "m",
                  "How far it follows one that it has set out for");
  declared.number("outlet_chance", outlet_chance, 0.5, {0, 1}, "", "Least chance of a pass to a team-mate");
  declared.number("outlet_turn_cost", outlet_turn_cost, 0.05, {0, 1}, "1/rad",
                  "What turning takes off that chance");
}

// Unless the order names one, on the line that halves the angle between the posts, as the ball sees them.
FieldPoint KeepGoal::covering_post(FieldPoint ball, const Locomotion& locomotion) const {
  const double radius = locomotion.settings().body.radius;
  const FieldPoint left = locomotion.field().goal_post(End::own, 1);
  const FieldPoint right = locomotion.field().goal_post(End::own, -1);
  const FieldPoint foot =
      left + (right - left) * (distance(ball, left) / (distance(ball, left) + distance(ball, right)));
  const double reach =
      std::min(locomotion.settings().player_skills.keeper_distance, distance(ball, foot) / 2);
  const FieldPoint post = action().position.value_or(foot + (ball - foot).unit() * reach);
  return {std::max(post.x, left.x + 1.5 * radius), std::clamp(post.y, right.y + radius, left.y - radius)};
}

// Where a ball that is on its way into the goal passes nearest.
std::optional<RobotPoint> KeepGoal::blocking_point(const Situation& situation, const Field& field) const {
  const FieldPose& pose = *situation.pose;
  const Situation::Ball& ball = *situation.ball;
  const FieldPoint from = pose.from_robot(ball.position);
  const FieldPoint velocity = pose.direction_from_robot(ball.velocity);
  if (velocity.x > -values_.shot_speed || ball.velocity.dot(ball.position) >= 0) return std::nullopt;
  const FieldPoint entry = from + velocity * ((field.goal_centre(End::own).x - from.x) / velocity.x);
  const bool gets_there =
      square(velocity.norm()) > 2 * field.size().ball_deceleration * distance(from, entry);
  if (!gets_there || std::abs(entry.y) > field.size().goal_width / 2 + 0.2) return std::nullopt;
  return pose.to_robot(Segment<FieldFrame>{from, entry}.closest_to(pose.position));
}

Move KeepGoal::halve_angle(const Situation& situation, Locomotion& locomotion) {
  const Field& field = locomotion.field();
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  if (ball && action().keep_off == 0) {
    if (const std::optional<RobotPoint> point = blocking_point(situation, field))
      return locomotion.block(*point);
    // Once under way it finishes the job, even if its first touch has pushed the ball out.
    clearing_ = field.in_goal_area(
        End::own, *ball,
        clearing_ && situation.ball->position.norm() < 0.7 ? 0.7 : locomotion.settings().body.radius);
    if (clearing_ && situation.ball->velocity.norm() < values_.slow_ball &&
        situation.holder != Holder::teammate) {
      const FieldPoint away = (*ball - field.goal_centre(End::own)).unit() + FieldPoint{1, 0};
      Move move{
          locomotion.take_ball({situation.pose->to_robot(*ball + away * 3), values_.clearing_leeway}).wheels};
      const FieldPoint facing = FieldPoint::polar(1, situation.pose->heading);
      if (locomotion.can_kick() && (facing.x > 0 || (facing.x > -0.5 && facing.y * ball->y > 0)))
        move.kick = 1;
      return move;
    }
  }
  return locomotion.hold(situation.pose->to_robot(covering_post(ball.value_or(FieldPoint{}), locomotion)));
}

// Where a shot will cross the line, or else between the ball and the goal's middle.
FieldPoint KeepGoal::place_on_line(const Situation& situation, const Locomotion& locomotion) const {
  const FieldPoint goal = locomotion.field().goal_centre(End::own);
  const double reach = locomotion.field().size().goal_width / 2 - locomotion.settings().body.radius;
  const double x = goal.x + locomotion.settings().player_skills.keeper_distance;
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  if (!ball) return {x, 0};
  const FieldPoint velocity = situation.pose->direction_from_robot(situation.ball->velocity);
  if (velocity.x < -values_.omni_shot_speed && situation.holder == Holder::nobody) {
    const double crossing = ball->y + velocity.y * (x - ball->x) / velocity.x;
    if (std::abs(crossing) < reach + 1) return {x, std::clamp(crossing, -reach, reach)};
  }
  return {x, std::clamp(std::sin((*ball - goal).angle()) * reach, -reach, reach)};
}

// The team-mate with the freest lane, or else the middle of the field.
RobotPoint KeepGoal::outlet(const Situation& situation, const Locomotion& locomotion) const {
  const SoccerSettings& settings = locomotion.settings();
  const Situation opponents = situation.without_teammates();
  const FieldPose& own = *situation.pose;
  RobotPoint best = own.to_robot({0, std::copysign(locomotion.field().half_width() / 2, own.position.y)});
  double best_chance = values_.outlet_chance;
  for (const auto& [robot, pose] : situation.teammates) {
    if (!locomotion.field().contains(pose.position, settings.body.radius)) continue;  // it is parked
    const RobotPoint mate = own.to_robot(pose.position);
    const double chance =
        chance_to_pass(opponents, {}, mate + mate.unit() / 2, settings, 0, settings.passing.arrival_speed) -
        values_.outlet_turn_cost * std::abs(mate.angle());
    if (pose.position.x > own.position.x + 1 && mate.norm() > settings.passing.shortest &&
        chance > best_chance)
      std::tie(best, best_chance) = std::pair{mate, chance};
  }
  return best;
}

Move KeepGoal::slide(const Situation& situation, Locomotion& locomotion) {
  const Field& field = locomotion.field();
  const bool in_play = action().keep_off == 0;
  if (in_play && situation.holds_ball()) return locomotion.pass(outlet(situation, locomotion));
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  clearing_ = in_play && ball && field.contains(*ball) && situation.holder == Holder::nobody &&
              situation.ball->velocity.norm() < values_.omni_slow_ball &&
              field.in_goal_area(End::own, *ball, clearing_ ? values_.follow_margin : values_.fetch_margin);
  if (clearing_) return {locomotion.take_ball().wheels};
  return locomotion.block(
      situation.pose->to_robot(action().position.value_or(place_on_line(situation, locomotion))));
}

}  // namespace oranje::skills
