#include "oranje/soccer/ball_handling.hpp"
#include "player_skills/motion/wheels.hpp"
#include "player_skills/skills/skill.hpp"

namespace oranje::skills {

Move carry_ball(const Context& context, double bearing) {
  constexpr double regain_time = 1.2;
  constexpr double regain_distance = 0.45;
  const Situation& situation = context.situation;
  const Config& settings = context.settings;
  const double contact = contact_distance(settings);
  if (!situation.ball) return unknown_ball;
  const RobotPoint ball = situation.ball->position;
  if (!situation.holds_ball()) {
    const bool near = ball.norm() < contact + regain_distance && std::abs(ball.angle()) < 0.7;
    if (!near || situation.time - context.memory.ball_held_at > regain_time)
      return {.wheels = situation.velocity, .failure = "the ball was lost"};
    return {take_ball(context, std::nullopt, pi).wheels};
  }

  // Speeding up presses the ball into the handlers, so the robot gains speed all through a turn.
  const double period = settings.player_skills.command_period;
  const double now = std::max(situation.velocity.forward, 0.0);
  const double gentlest_stop = settings.field.ball_deceleration / 3;
  const double acceleration = std::clamp((settings.player_skills.dribble_speed - now) / period,
                                         -gentlest_stop, std::abs(bearing) > 0.15 ? 0.45 : 1.0);
  const double speed = now + acceleration * period;
  // A ball that has ridden up a handler settles only while the robot drives straight.
  const double unseated =
      std::max(std::copysign(1.0, -bearing) * ball.y / settings.field.ball_radius - 0.25, 0.0);
  const double limit =
      dribbling_turn_limit(speed, acceleration / 2, settings) * std::max(1 - 5 * unseated, 0.0);
  // The handlers swing sideways when the turn changes, and would knock the ball out.
  constexpr double turn_step = 0.3;
  const double turn = std::clamp(turn_rate_for(bearing * 0.6, situation.velocity, settings), -limit, limit);
  return {
      {speed, std::clamp(turn, situation.velocity.turn - turn_step, situation.velocity.turn + turn_step)}};
}

std::optional<Move> circle_ball(const Context& context, RobotPoint aim, double widest_turn) {
  constexpr double out_of_reach = 1.5;
  const Situation& situation = context.situation;
  Memory& memory = context.memory;
  if (!situation.ball) return std::nullopt;
  const RobotPoint ball = situation.ball->position;
  if (situation.holds_ball() && std::abs((aim - ball).angle()) > widest_turn) memory.circling = true;
  if (ball.norm() > out_of_reach) memory.circling = false;
  if (!memory.circling) return std::nullopt;
  const Move move = take_ball(context, aim, widest_turn / 10);
  memory.circling = !move.done;
  memory.run_up_began = situation.time;
  return move.done ? std::nullopt : std::optional{move};
}

Move dribble(const Context& context) {
  constexpr double goal_stand_off = 1;
  const Situation& situation = context.situation;
  const bool to_object = context.action.skill == skill::dribble_to_object;
  if (!to_object && !situation.pose) return lost_robot;
  const std::optional<RobotPoint> target =
      to_object ? context.object() : situation.pose->to_robot(*context.action.position);
  if (!target) return unknown_object;
  if (const std::optional<Move> move = circle_ball(context, *target, widest_dribbled_turn)) return *move;
  Move move = carry_ball(context, context.pilot.waypoint(situation, *target, Pilot::Ball::ignore).angle());
  move.done = situation.holds_ball() &&
              target->norm() < (to_object ? goal_stand_off
                                          : contact_distance(context.settings) +
                                                context.settings.player_skills.arrival_distance);
  return move;
}

}  // namespace oranje::skills
