#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/shots.hpp"
#include "player_skills/motion/wheels.hpp"
#include "player_skills/skills/skill.hpp"

namespace oranje::skills {
namespace {

/// Unless the order names one, on the line that halves the angle between the posts, as the ball sees them.
FieldPoint covering_post(const Context& context, FieldPoint ball) {
  const Field& field = context.field;
  const double radius = context.settings.body.radius;
  const FieldPoint left = field.goal_post(End::own, 1);
  const FieldPoint right = field.goal_post(End::own, -1);
  const FieldPoint foot =
      left + (right - left) * (distance(ball, left) / (distance(ball, left) + distance(ball, right)));
  const FieldPoint outwards = (ball - foot).unit();
  const double reach = std::min(context.settings.player_skills.keeper_distance, distance(ball, foot) / 2);
  const FieldPoint post = context.action.position.value_or(foot + outwards * reach);
  return {std::max(post.x, left.x + 1.5 * radius), std::clamp(post.y, right.y + radius, left.y - radius)};
}

/// Where a ball that is on its way into the goal passes nearest, in the robot's frame.
std::optional<RobotPoint> blocking_point(const Context& context) {
  constexpr double shot_speed = 0.7;
  const FieldPose& pose = *context.situation.pose;
  const Situation::Ball& ball = *context.situation.ball;
  const FieldPoint from = pose.from_robot(ball.position);
  const FieldPoint velocity = pose.direction_from_robot(ball.velocity);
  if (velocity.x > -shot_speed || ball.velocity.dot(ball.position) >= 0) return std::nullopt;
  const FieldPoint entry = from + velocity * ((context.field.goal_centre(End::own).x - from.x) / velocity.x);
  const bool gets_there =
      square(velocity.norm()) > 2 * context.settings.field.ball_deceleration * distance(from, entry);
  if (!gets_there || std::abs(entry.y) > context.field.size().goal_width / 2 + 0.2) return std::nullopt;
  return pose.to_robot(Segment<FieldFrame>{from, entry}.closest_to(pose.position));
}

// Forwards or backwards, whichever needs less of a turn; any part of the body will do.
Twist block(const Context& context, RobotPoint point) {
  const Situation& situation = context.situation;
  if (point.norm() < context.settings.body.radius / 2)
    return context.pilot.face(situation, situation.ball->position.angle());
  const double way = point.x >= -0.3 * point.norm() ? 1 : -1;
  const double bearing = (point * way).angle();
  const double speed =
      speed_for(way * point.norm(), situation.velocity, context.settings) * std::max(std::cos(bearing), 0.3);
  return turn_first({speed, context.pilot.face(situation, bearing).turn}, context.settings);
}

Move clear(const Context& context, FieldPoint ball) {
  constexpr double leeway = 0.9;
  const Situation& situation = context.situation;
  const FieldPoint away = (ball - context.field.goal_centre(End::own)).unit() + FieldPoint{1, 0};
  Move move{take_ball(context, situation.pose->to_robot(ball + away * 3), leeway).wheels};
  const FieldPoint facing = FieldPoint::polar(1, situation.pose->heading);
  if (can_kick(situation, context.settings) && (facing.x > 0 || (facing.x > -0.5 && facing.y * ball.y > 0)))
    move.kick = 1;
  return move;
}

}  // namespace

Move keep_goal(const Context& context) {
  constexpr double slow = 0.7;
  const Situation& situation = context.situation;
  if (!situation.pose) return lost_robot;
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  if (ball) {
    if (const std::optional<RobotPoint> point = blocking_point(context)) return {block(context, *point)};
    // Once under way it finishes the job, even if its first touch has pushed the ball out.
    bool& within_reach = context.memory.clearing;
    within_reach = context.field.in_goal_area(
        End::own, *ball,
        within_reach && situation.ball->position.norm() < 0.7 ? 0.7 : context.settings.body.radius);
    if (within_reach && situation.ball->velocity.norm() < slow && situation.holder != Holder::teammate)
      return clear(context, *ball);
  }
  return {hold_post(context, situation.pose->to_robot(covering_post(context, ball.value_or(FieldPoint{}))))};
}

}  // namespace oranje::skills
