#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/lobs.hpp"
#include "oranje/soccer/rolling.hpp"
#include "player_skills/holonomic/skills.hpp"

namespace oranje::skills::holonomic {
namespace {

/// Empty while the robot has the ball. A ball that has just slipped is taken again.
std::optional<Move> unless_held(const Context& context, const Bounds& bounds) {
  constexpr double regain_time = 0.6;
  const Situation& situation = context.situation;
  if (!situation.ball) return unknown_ball;
  if (situation.holds_ball()) return std::nullopt;
  if (situation.time - context.memory.ball_held_at > regain_time || situation.ball->position.norm() > 1)
    return Move{.wheels = situation.velocity, .failure = "the ball was lost"};
  return Move{holonomic::take_ball(context, bounds).wheels};
}

/// Turns until the ball, with the speed that it has from the robot, would leave along `way`, and kicks.
Move kick_along(const Context& context, RobotPoint way, double speed, double tolerance,
                const Bounds& bounds) {
  const Situation& situation = context.situation;
  const Config& settings = context.settings;
  const RobotPoint moving = situation.velocity.linear();
  const RobotPoint kick = way.unit() * speed - moving;
  const double strength = std::clamp(kick.norm() / settings.player_skills.kick_speed, 0.05, 1.0);
  // A ball that seems held may still be just short of the handlers.
  constexpr double creep = 0.3;
  const bool is_in =
      situation.ball->position.norm() < contact_distance(settings) + 0.6 * settings.world_model.hold_margin;
  Move move{steer(
      context, is_in ? way.unit() * std::clamp(moving.dot(way.unit()) - 0.5, 0.0, 1.0) : RobotPoint{creep, 0},
      kick.angle(), bounds)};
  // The kick does not wait for the motor board, and the handlers swing the ball round with the robot.
  const double lead = situation.velocity.turn * settings.player_skills.latency / 2;
  const RobotPoint leaves = moving + RobotPoint{0, situation.velocity.turn * contact_distance(settings)} +
                            RobotPoint::polar(strength * settings.player_skills.kick_speed, -lead);
  constexpr double seating_time = 0.12;
  const bool seated = is_in && situation.time - context.caught.since > seating_time;
  if (seated && std::abs(wrap_angle(leaves.angle() - way.angle())) < tolerance) move.kick = strength;
  return move;
}

/// At the end of what the rules allow, the robot rolls the ball ahead and takes it anew.
Move carry(const Context& context, RobotPoint target, const Bounds& bounds) {
  constexpr double tap_speed = 1.3;
  constexpr double tap_within = 0.5;
  const Situation& situation = context.situation;
  RobotPoint velocity = velocity_to(context, target, bounds);
  const double bearing = velocity.angle();
  velocity =
      velocity.unit() * std::min(velocity.norm(), context.settings.player_skills.dribble_speed *
                                                      std::clamp(1.2 - std::abs(bearing) / 2, 0.2, 1.0));
  Move move{steer(context, velocity, bearing, bounds)};
  if (dribble_left(context) < tap_within && std::abs(bearing) < 0.3 && std::abs(situation.velocity.turn) < 1)
    move.kick = tap_speed / context.settings.player_skills.kick_speed;
  return move;
}

Move shoot_or_carry(const Context& context, const Bounds& bounds) {
  constexpr double aimed = 0.03;
  const Situation& situation = context.situation;
  const Config& settings = context.settings;
  if (!situation.their_goal) return unknown_object;
  const Shot flat = Shots{situation, settings}.best({1, 0});
  const Lob lob = best_lob(situation, settings);
  const bool lobs = lob.shot.chance > flat.chance;
  const Shot& best = lobs ? lob.shot : flat;
  const double least =
      context.action.least_chance > 0 ? context.action.least_chance : settings.player_skills.shot_chance;
  const bool too_early = settings.rules.set_pieces && settings.rules.shot_from_their_half && situation.pose &&
                         situation.pose->position.x < 0.2;
  // Once it has begun to aim it goes on, unless the chance is all but gone.
  bool& aiming = context.memory.in_position;
  aiming = !too_early && best.chance >= least * (aiming ? 0.5 : 1);
  if (!aiming) return carry(context, *situation.their_goal, bounds);
  const double speed = settings.player_skills.kick_speed * (lobs ? lob.strength : 1) +
                       (lobs ? 0 : std::max(situation.velocity.forward, 0.0));
  Move move = kick_along(context, best.aim, speed, aimed, bounds);
  move.lob = lobs;
  return move;
}

}  // namespace

Bounds bounds_at_ball(const Context& context) {
  const Situation& situation = context.situation;
  Bounds bounds{.may_touch = true};
  if (const std::optional<FieldPoint> ball = situation.ball_on_field()) {
    const Area area = Area::penalty_near(context.field, *ball);
    if (situation.holds_ball() ? area.gap(situation.pose->position) < 0
                               : area.gap(*ball) < contact_distance(context.settings) / 2)
      bounds.areas = Bounds::Areas::goal;
  }
  return bounds;
}

Move take_ball(const Context& context, Bounds bounds) {
  constexpr double rolling = 0.8;
  constexpr double usual_capture_speed = 0.6;
  const Situation& situation = context.situation;
  const Config& settings = context.settings;
  if (!situation.ball) return unknown_ball;
  if (situation.holds_ball())
    return {.wheels = steer(context, situation.velocity.linear() / 2, 0, bounds), .done = true};
  const RobotPoint ball = situation.ball->position;
  const RobotPoint velocity = situation.ball->velocity;
  const double gap = ball.norm() - contact_distance(settings);

  // A ball that comes this way is met on its line.
  const double ahead = -ball.dot(velocity.unit());
  const RobotPoint line = ball + velocity.unit() * ahead;
  const bool arrives =
      square(velocity.norm()) > square(rolling) + 2 * settings.field.ball_deceleration * ahead;
  if (ahead > 0 && arrives &&
      line.norm() < 0.3 + 0.35 * settings.player_skills.speed * ahead / velocity.norm()) {
    const RobotPoint across =
        line.unit() * std::min(1.4 * closing_speed(line.norm(), settings), settings.player_skills.speed);
    return {steer(context, across, (ball - line * 0.7).angle(), bounds)};
  }

  if (gap > 1) {
    const Meeting meeting = earliest_meeting(situation, settings);
    return {steer(context, velocity_to(context, meeting.ball + meeting.velocity * 0.3, bounds), ball.angle(),
                  bounds)};
  }
  // The handlers take the ball only from the front, so the last stretch waits for the turn.
  const double capture = context.action.speed > 0 ? context.action.speed : usual_capture_speed;
  const double misaligned = std::clamp(std::abs(ball.angle()) / 0.25 - 0.5, 0.0, 1.0);
  const double closing = closing_speed(gap - 0.15 * misaligned, settings) + capture * (1 - misaligned);
  const RobotPoint way = way_to(context, ball, bounds);
  return {steer(context, velocity * 0.9 + way * std::min(closing, 4 * capture), ball.angle(), bounds)};
}

Move chase(const Context& context) { return holonomic::take_ball(context, bounds_at_ball(context)); }

Move dribble(const Context& context) {
  constexpr double goal_stand_off = 1;
  const Situation& situation = context.situation;
  const Bounds bounds = bounds_at_ball(context);
  const bool to_object = context.action.skill == skill::dribble_to_object;
  if (!to_object && !situation.pose) return lost_robot;
  const std::optional<RobotPoint> target =
      to_object ? context.object() : situation.pose->to_robot(*context.action.position);
  if (!target) return unknown_object;
  if (const std::optional<Move> move = unless_held(context, bounds)) return *move;
  Move move = carry(context, *target, bounds);
  move.done = target->norm() < (to_object ? goal_stand_off
                                          : contact_distance(context.settings) +
                                                context.settings.player_skills.arrival_distance);
  return move;
}

Move turn_shoot(const Context& context) {
  constexpr double aimed = 0.025;
  const Bounds bounds = bounds_at_ball(context);
  if (const std::optional<Move> move = unless_held(context, bounds)) return *move;
  if (context.action.skill == skill::shoot) return {.wheels = steer(context, {}, 0, bounds), .kick = 1};
  if (!context.action.heading && !context.action.angle) return shoot_or_carry(context, bounds);
  const std::optional<double> bearing = context.bearing();
  if (!bearing) return lost_robot;
  return kick_along(context, RobotPoint::polar(1, *bearing), 2 * context.settings.player_skills.kick_speed,
                    aimed, bounds);
}

Move pass(const Context& context, RobotPoint target, Bounds bounds) {
  constexpr double aimed = 0.035;
  const Config& settings = context.settings;
  if (const std::optional<Move> move = unless_held(context, bounds)) return *move;
  const double arrival = context.action.speed > 0 ? context.action.speed : settings.passing.arrival_speed;
  const double speed = std::sqrt(square(arrival) + 2 * settings.field.ball_deceleration * target.norm());
  // A flat pass is easier to take, so a lob must be clearly likelier to arrive.
  const Situation opponents = context.situation.without_teammates();
  const Lob lob = lob_pass(opponents, {}, target, settings);
  const bool lobs = lob.shot.chance > chance_to_pass(opponents, {}, target, settings, 0, arrival) + 0.2;
  Move move = kick_along(context, target, lobs ? lob.strength * settings.player_skills.kick_speed : speed,
                         aimed, bounds);
  move.lob = lobs;
  return move;
}

}  // namespace oranje::skills::holonomic
