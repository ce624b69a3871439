#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/shots.hpp"
#include "player_skills/skills/skill.hpp"

namespace oranje::skills {
namespace {

/// Turns with the ball until it would leave along `bearing`, and kicks.
Move turn_and_kick(const Context& context, double bearing, double strength, double tolerance) {
  const Situation& situation = context.situation;
  Move move = carry_ball(context, bearing);
  if (!can_kick(situation, context.settings)) return move;
  // The kick does not wait for the motor board, so it is judged from where the robot is now.
  const double lead = situation.velocity.turn * context.settings.player_skills.latency;
  if (std::abs(wrap_angle(bearing + lead - kick_direction(situation, strength, context.settings).angle())) <
      tolerance)
    move.kick = strength;
  return move;
}

Move shoot_at_goal(const Context& context) {
  constexpr double way_ahead = 1.5;
  const Situation& situation = context.situation;
  if (!situation.their_goal) return unknown_object;
  const Shots shots{situation, context.settings, context.action.off_walls};
  const RobotPoint direction = kick_direction(situation, 1, context.settings);
  const Shot best = shots.best(direction);
  if (const std::optional<Move> move = circle_ball(context, best.aim, widest_dribbled_turn)) return *move;
  const double least = context.action.least_chance > 0 ? context.action.least_chance
                                                       : context.settings.player_skills.shot_chance;
  const RobotPoint onwards = best.aim.unit() * std::min(best.aim.norm(), way_ahead);
  Move move = carry_ball(
      context,
      (best.chance >= least ? best.aim : context.pilot.waypoint(situation, onwards, Pilot::Ball::ignore))
          .angle());
  const double chance = shots.chance_along(direction);
  if (can_kick(situation, context.settings) && chance >= least && chance >= 0.7 * best.chance) move.kick = 1;
  return move;
}

}  // namespace

bool can_kick(const Situation& situation, const Config& settings) {
  constexpr double fresh = 0.25;
  return situation.holds_ball() && situation.ball->age < fresh &&
         is_held(situation.ball->position, settings) &&
         situation.ball->position.x < contact_distance(settings) + 0.6 * settings.world_model.hold_margin;
}

RobotPoint kick_direction(const Situation& situation, double strength, const Config& settings) {
  const RobotPoint carried{situation.velocity.forward, situation.velocity.turn * contact_distance(settings)};
  // The kicker's plate is flat and the robot round, so a ball off the middle leaves at half its bearing.
  return (carried + RobotPoint::polar(strength * settings.player_skills.kick_speed,
                                      situation.ball->position.angle() / 2))
      .unit();
}

Move shoot(const Context& context) {
  Move move = carry_ball(context, 0);
  if (can_kick(context.situation, context.settings)) move.kick = 1;
  return move;
}

Move turn_shoot(const Context& context) {
  constexpr double aimed = 0.05;
  constexpr double roughly_aimed = 0.5;
  if (!context.situation.ball) return unknown_ball;
  if (!context.action.heading && !context.action.angle) return shoot_at_goal(context);
  const std::optional<double> bearing = context.bearing();
  if (!bearing) return lost_robot;
  const bool slipping =
      std::abs(context.situation.ball->position.y) > 0.5 * context.settings.field.ball_radius;
  return turn_and_kick(context, *bearing, 1, slipping ? roughly_aimed : aimed);
}

Move aim_and_pass(const Context& context) {
  constexpr double aimed = 0.01;
  constexpr double steady = 0.07;
  constexpr double widest_turn = 0.6;
  constexpr double usual_arrival_speed = 1.2;
  const Situation& situation = context.situation;
  const Config& settings = context.settings;
  if (!situation.pose) return lost_robot;
  if (!situation.ball) return unknown_ball;
  const RobotPoint way = situation.pose->to_robot(*context.action.position) - situation.ball->position;
  if (const std::optional<Move> move = circle_ball(context, situation.ball->position + way, widest_turn))
    return *move;
  const double arrival = context.action.speed > 0 ? context.action.speed : usual_arrival_speed;
  const double needed = std::sqrt(square(arrival) + 2 * settings.field.ball_deceleration * way.norm()) -
                        situation.velocity.forward;
  // The longer the run-up, the less perfect the aim need be, or the pass would become a dribble.
  const double impatience = 1 + 0.5 * square(situation.time - context.memory.run_up_began);
  Move move =
      turn_and_kick(context, way.angle(), std::clamp(needed / settings.player_skills.kick_speed, 0.2, 1.0),
                    aimed * impatience);
  // The ball's own speed carries no scatter, so a run-up makes the pass straighter.
  if (std::abs(situation.velocity.turn) > steady * impatience ||
      situation.velocity.forward < 0.7 * settings.player_skills.dribble_speed)
    move.kick = 0;
  return move;
}

}  // namespace oranje::skills
