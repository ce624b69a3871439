#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/rolling.hpp"
#include "oranje/soccer/shots.hpp"
#include "player_skills/motion/wheels.hpp"
#include "player_skills/skills/skill.hpp"

namespace oranje::skills {
namespace {

Meeting meeting_with_ball(const Situation& situation, const Config& settings) {
  if (settings.player_skills.interception == "rolling") return earliest_meeting(situation, settings);
  constexpr double assumed_speed = 0.5;
  constexpr double lead_if_it_escapes = 0.5;
  const Situation::Ball& ball = *situation.ball;
  const double time =
      interception_time(ball.position, ball.velocity, assumed_speed).value_or(lead_if_it_escapes);
  return {time, ball.position + ball.velocity * time, ball.velocity};
}

/// Beside a wall there is no room behind the ball for every direction. Returns the nearest that has room.
double playable(const Context& context, RobotPoint ball, double wanted) {
  constexpr double step = 0.1;
  const std::optional<FieldPose>& pose = context.situation.pose;
  if (!pose || !context.field.size().walled) return wanted;
  const FieldPoint on_field = context.field.clamp(pose->from_robot(ball), context.settings.field.ball_radius);
  const double run_up = contact_distance(context.settings) + 0.1;
  for (int steps = 0; steps * step < pi; ++steps) {
    for (const double angle : {wanted + steps * step, wanted - steps * step}) {
      const FieldPoint behind = on_field - FieldPoint::polar(run_up, pose->heading + angle);
      const bool in_goal =
          std::abs(behind.y) < context.field.size().goal_width / 2 - context.settings.body.radius;
      if (in_goal || context.field.contains(behind, -context.settings.body.radius - 0.03)) return angle;
    }
  }
  return wanted;
}

}  // namespace

Move take_ball(const Context& context, std::optional<RobotPoint> aim, double leeway) {
  constexpr double capture_speed = 0.45;
  constexpr double forgivable = 0.45;
  const Situation& situation = context.situation;
  const Config& settings = context.settings;
  const double contact = contact_distance(settings);
  const Meeting meeting = meeting_with_ball(situation, settings);
  const RobotPoint ball = meeting.ball;
  const double gap = std::max(ball.norm() - contact, 0.0);

  // A ball that comes rolling is met head-on; there is no time to get behind it.
  const bool oncoming = meeting.velocity.dot(ball.unit()) < -0.3;
  const double off_aim =
      aim && !oncoming ? wrap_angle(ball.angle() - playable(context, ball, (*aim - ball).angle())) : 0;
  // The last stretch goes straight at the ball, or a handler would hit it first.
  const double nearness = std::clamp((0.3 - gap) / 0.15, 0.0, 1.0);
  const double excess = std::max(std::abs(off_aim) - leeway - forgivable * nearness, 0.0);
  if (situation.holds_ball() && excess == 0)
    return {.wheels = {std::max(situation.velocity.forward, capture_speed), 0}, .done = true};

  // Up to the tangent of a circle round the ball, and less as the robot comes into line.
  // An exact aim takes a longer run-up.
  const double radius = settings.player_skills.approach_radius * (leeway < 0.1 ? 1.35 : 1);
  const double tangent =
      ball.norm() > radius ? std::asin(radius / ball.norm()) : pi / 2 + 2 * (radius - ball.norm());
  const double swing = std::copysign(std::min(2 * excess, tangent), off_aim);
  if (std::abs(swing) > 0.5 && gap < 0.06 && std::abs(ball.angle()) < 0.5) return {{-capture_speed, 0}};

  RobotPoint point = ball.rotated(swing);
  if (situation.pose && context.field.size().walled && std::abs(swing) > forgivable) {
    const FieldPoint wanted = situation.pose->from_robot(point);
    if (std::abs(wanted.y) > context.field.size().goal_width / 2)
      point = situation.pose->to_robot(context.field.clamp(wanted, settings.body.radius + 0.05));
  }
  if (gap > settings.body.radius) point = context.pilot.waypoint(situation, point, Pilot::Ball::ignore);
  const double rolling_away = std::max(meeting.velocity.dot(ball.unit()), 0.0);
  const double lined_up =
      std::max(1 - std::abs(ball.angle()) / 0.25, 0.0) * std::max(1 - std::abs(off_aim), 0.0);
  const double arrival = oncoming ? 0 : capture_speed * (0.8 + 0.6 * lined_up) + rolling_away;
  const double speed =
      std::min(settings.player_skills.speed, std::sqrt(square(arrival) + 1.6 * gap) + 0.1 * std::abs(swing));
  // Close by, a small miss to the side is a large angle, and it must be gone before the handlers touch.
  const double care = gap < 0.3 && std::abs(swing) < forgivable
                          ? std::clamp(1.5 - std::abs(ball.y) / (0.05 + 0.35 * gap), 0.2, 1.0)
                          : 1;
  return {context.pilot.head_for(situation, point, speed * care)};
}

Move chase(const Context& context) {
  constexpr double usual_leeway = 0.25;
  const Situation& situation = context.situation;
  if (!situation.ball) return unknown_ball;
  std::optional<RobotPoint> aim;
  if (context.action.position && situation.pose) {
    aim = situation.pose->to_robot(*context.action.position);
  } else if (situation.their_goal) {
    aim = Shots{situation, context.settings, context.action.off_walls}
              .best(situation.ball->position.unit())
              .aim;
  }
  return take_ball(context, aim, context.action.leeway > 0 ? context.action.leeway : usual_leeway);
}

Move intercept(const Context& context) {
  constexpr double under_control = 0.35;
  if (!context.situation.ball) return unknown_ball;
  Move move = take_ball(context, std::nullopt, pi);
  const RobotPoint slip =
      context.situation.ball->velocity - RobotPoint{context.situation.velocity.forward, 0};
  move.done = move.done && slip.norm() < under_control;
  return move;
}

}  // namespace oranje::skills
