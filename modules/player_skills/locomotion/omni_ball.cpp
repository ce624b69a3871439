#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/lobs.hpp"
#include "oranje/soccer/rolling.hpp"
#include "player_skills/locomotion/omni.hpp"

namespace oranje::skills {

// A penalty area is open to a robot that is in it, or whose ball is.
Omni::Berth Omni::berth_at_ball() const {
  const Situation& now = situation();
  Berth berth{.areas = keeps_goal_ ? Berth::Areas::none : Berth::Areas::penalty, .may_touch = true};
  if (const std::optional<FieldPoint> ball = now.ball_on_field(); ball && !keeps_goal_) {
    const Area area = Area::penalty_near(field_, *ball);
    if (now.holds_ball() ? area.gap(now.pose->position) < 0
                         : area.gap(*ball) < contact_distance(settings_) / 2)
      berth.areas = Berth::Areas::goal;
  }
  return berth;
}

// A ball that seems held may still be just short of the handlers.
bool Omni::is_in_handlers() const {
  return situation().holds_ball() &&
         situation().ball->position.norm() <
             contact_distance(settings_) + 0.6 * settings_.world_model.hold_margin;
}

bool Omni::can_kick() const {
  return is_in_handlers() && situation().time - caught_.since > values_.seating_time;
}

// Empty while the robot has the ball. A ball that has just slipped is taken again.
std::optional<Move> Omni::unless_held() {
  const Situation& now = situation();
  if (!now.ball) return unknown_ball;
  if (now.holds_ball()) return std::nullopt;
  if (now.time - ball_held_at_ > values_.regain_time || now.ball->position.norm() > 1) return lost_ball();
  return Move{take_ball({}).wheels};
}

Move Omni::take_ball(const Approach& approach) {
  const Situation& now = situation();
  const Berth berth = berth_at_ball();
  if (!now.ball) return unknown_ball;
  if (now.holds_ball()) return {.wheels = steer(now.velocity.linear() / 2, 0, berth), .done = true};
  const RobotPoint ball = now.ball->position;
  const RobotPoint velocity = now.ball->velocity;
  const double gap = ball.norm() - contact_distance(settings_);
  const double speed = settings_.player_skills.speed;

  // A ball that comes this way is met on its line.
  const double ahead = -ball.dot(velocity.unit());
  const RobotPoint line = ball + velocity.unit() * ahead;
  const bool arrives =
      square(velocity.norm()) > square(values_.rolling_speed) + 2 * settings_.field.ball_deceleration * ahead;
  if (ahead > 0 && arrives && line.norm() < 0.3 + values_.line_reach * speed * ahead / velocity.norm()) {
    const RobotPoint across =
        line.unit() * std::min(values_.line_eagerness * closing_speed(line.norm()), speed);
    return {steer(across, (ball - line * 0.7).angle(), berth)};
  }
  if (gap > 1) {
    const Meeting meeting = earliest_meeting(now, settings_);
    return {steer(velocity_to(meeting.ball + meeting.velocity * values_.meeting_lead, berth), ball.angle(),
                  berth)};
  }
  // The handlers take the ball only from the front, so the last stretch waits for the turn.
  const double capture = approach.speed > 0 ? approach.speed : values_.capture_speed;
  const double misaligned = std::clamp(std::abs(ball.angle()) / values_.capture_angle - 0.5, 0.0, 1.0);
  const double closing = closing_speed(gap - 0.15 * misaligned) + capture * (1 - misaligned);
  return {steer(velocity * values_.matched_speed + way_to(ball, berth) * std::min(closing, 4 * capture),
                ball.angle(), berth)};
}

// At the end of what the rules allow, the robot rolls the ball ahead and takes it anew.
Move Omni::dribble(RobotPoint target) {
  if (const std::optional<Move> move = unless_held()) return *move;
  const Berth berth = berth_at_ball();
  const RobotPoint wanted = velocity_to(target, berth);
  const double bearing = wanted.angle();
  const double most =
      settings_.player_skills.dribble_speed * std::clamp(1.2 - std::abs(bearing) / 2, 0.2, 1.0);
  Move move{steer(wanted.unit() * std::min(wanted.norm(), most), bearing, berth)};
  if (dribble_left() < values_.tap_within && std::abs(bearing) < 0.3 &&
      std::abs(situation().velocity.turn) < 1)
    move.kick = values_.tap_speed / settings_.player_skills.kick_speed;
  return move;
}

// Turns until the ball, with the speed that it has from the robot, would leave along `way`, and kicks.
Move Omni::kick_along(RobotPoint way, double speed, double tolerance) const {
  const Twist velocity = situation().velocity;
  const double full = settings_.player_skills.kick_speed;
  const RobotPoint moving = velocity.linear();
  const RobotPoint push = way.unit() * speed - moving;
  const double strength = std::clamp(push.norm() / full, 0.05, 1.0);
  const RobotPoint rolling_out = way.unit() * std::clamp(moving.dot(way.unit()) - 0.5, 0.0, 1.0);
  Move move{steer(is_in_handlers() ? rolling_out : RobotPoint{values_.creep_speed, 0}, push.angle(),
                  berth_at_ball())};
  // The kick does not wait for the motor board, and the handlers swing the ball round with the robot.
  const double lead = velocity.turn * settings_.player_skills.latency / 2;
  const RobotPoint leaves = moving + RobotPoint{0, velocity.turn * contact_distance(settings_)} +
                            RobotPoint::polar(strength * full, -lead);
  if (can_kick() && std::abs(wrap_angle(leaves.angle() - way.angle())) < tolerance) move.kick = strength;
  return move;
}

Move Omni::kick(std::optional<double> bearing) {
  if (const std::optional<Move> move = unless_held()) return *move;
  if (!bearing) return {.wheels = steer({}, 0, berth_at_ball()), .kick = 1};
  return kick_along(RobotPoint::polar(1, *bearing), 2 * settings_.player_skills.kick_speed,
                    values_.kick_tolerance);
}

Move Omni::shoot(double least_chance, bool /*off_walls*/) {
  if (const std::optional<Move> move = unless_held()) return *move;
  const Situation& now = situation();
  if (!now.their_goal) return unknown_object;
  const Shot flat = Shots{now, settings_}.best({1, 0});
  const Lob lob = best_lob(now, settings_);
  const bool lobs = lob.shot.chance > flat.chance;
  const Shot& best = lobs ? lob.shot : flat;
  const bool too_early = settings_.rules.goal_needs_their_half() && now.pose &&
                         now.pose->position.x < settings_.passing.margin / 2;
  aiming_ = !too_early && best.chance >= least_chance * (aiming_ ? values_.shot_persistence : 1);
  if (!aiming_) return dribble(*now.their_goal);
  const double full = settings_.player_skills.kick_speed;
  Move move = kick_along(best.aim, lobs ? full * lob.strength : full + std::max(now.velocity.forward, 0.0),
                         values_.shot_tolerance);
  move.lob = lobs;
  return move;
}

Move Omni::pass(RobotPoint target, double speed) {
  if (const std::optional<Move> move = unless_held()) return *move;
  const double arrival = speed > 0 ? speed : settings_.passing.arrival_speed;
  const double flat = std::sqrt(square(arrival) + 2 * settings_.field.ball_deceleration * target.norm());
  // A flat pass is easier to take, so a lob must be clearly likelier to arrive.
  const Situation opponents = situation().without_teammates();
  const Lob lob = lob_pass(opponents, {}, target, settings_);
  const bool lobs =
      lob.shot.chance > chance_to_pass(opponents, {}, target, settings_, 0, arrival) + values_.lob_advantage;
  Move move = kick_along(target, lobs ? lob.strength * settings_.player_skills.kick_speed : flat,
                         values_.pass_tolerance);
  move.lob = lobs;
  return move;
}

}  // namespace oranje::skills
