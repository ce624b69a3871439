#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/rolling.hpp"
#include "oranje/soccer/shots.hpp"
#include "player_skills/locomotion/differential.hpp"
#include "player_skills/locomotion/wheels.hpp"

namespace oranje::skills {
namespace {

constexpr double widest_dribbled_turn = 1.3;

Meeting meeting_with_ball(const Situation& now, const Config& settings) {
  if (settings.player_skills.interception == "rolling") return earliest_meeting(now, settings);
  constexpr double assumed_speed = 0.5;
  constexpr double lead_if_it_escapes = 0.5;
  const Situation::Ball& ball = *now.ball;
  const double time =
      interception_time(ball.position, ball.velocity, assumed_speed).value_or(lead_if_it_escapes);
  return {time, ball.position + ball.velocity * time, ball.velocity};
}

}  // namespace

bool Differential::is_at_kicker(const Situation& now) const {
  constexpr double fresh = 0.25;
  return now.holds_ball() && now.ball->age < fresh && is_held(now.ball->position, settings_) &&
         now.ball->position.x < contact_distance(settings_) + 0.6 * settings_.world_model.hold_margin;
}

RobotPoint Differential::kick_direction(const Situation& now, double strength) const {
  const RobotPoint carried{now.velocity.forward, now.velocity.turn * contact_distance(settings_)};
  // The kicker's plate is flat and the robot round, so a ball off the middle leaves at half its bearing.
  return (carried +
          RobotPoint::polar(strength * settings_.player_skills.kick_speed, now.ball->position.angle() / 2))
      .unit();
}

// Beside a wall there is no room behind the ball for every direction. Returns the nearest that has room.
double Differential::playable(RobotPoint ball, double wanted) const {
  constexpr double step = 0.1;
  const std::optional<FieldPose>& pose = situation().pose;
  if (!pose || !field_.size().walled) return wanted;
  const FieldPoint on_field = field_.clamp(pose->from_robot(ball), settings_.field.ball_radius);
  const double run_up = contact_distance(settings_) + 0.1;
  for (int steps = 0; steps * step < pi; ++steps) {
    for (const double angle : {wanted + steps * step, wanted - steps * step}) {
      const FieldPoint behind = on_field - FieldPoint::polar(run_up, pose->heading + angle);
      const bool in_goal = std::abs(behind.y) < field_.size().goal_width / 2 - settings_.body.radius;
      if (in_goal || field_.contains(behind, -settings_.body.radius - 0.03)) return angle;
    }
  }
  return wanted;
}

Move Differential::take_ball(const Approach& approach) {
  constexpr double capture_speed = 0.45;
  constexpr double forgivable = 0.45;
  const Situation& now = situation();
  if (!now.ball) return unknown_ball;
  const Meeting meeting = meeting_with_ball(now, settings_);
  const RobotPoint ball = meeting.ball;
  const double gap = std::max(ball.norm() - contact_distance(settings_), 0.0);

  // A ball that comes rolling is met head-on; there is no time to get behind it.
  const bool oncoming = meeting.velocity.dot(ball.unit()) < -0.3;
  const double off_aim = approach.aim && !oncoming
                             ? wrap_angle(ball.angle() - playable(ball, (*approach.aim - ball).angle()))
                             : 0;
  // The last stretch goes straight at the ball, or a handler would hit it first.
  const double nearness = std::clamp((0.3 - gap) / 0.15, 0.0, 1.0);
  const double excess = std::max(std::abs(off_aim) - approach.leeway - forgivable * nearness, 0.0);
  if (now.holds_ball() && excess == 0)
    return {.wheels = {std::max(now.velocity.forward, capture_speed), 0}, .done = true};

  // Up to the tangent of a circle round the ball, and less as the robot comes into line.
  // An exact aim takes a longer run-up.
  const double radius = settings_.player_skills.approach_radius * (approach.leeway < 0.1 ? 1.35 : 1);
  const double tangent =
      ball.norm() > radius ? std::asin(radius / ball.norm()) : pi / 2 + 2 * (radius - ball.norm());
  const double swing = std::copysign(std::min(2 * excess, tangent), off_aim);
  if (std::abs(swing) > 0.5 && gap < 0.06 && std::abs(ball.angle()) < 0.5) return {{-capture_speed, 0}};
  RobotPoint point = ball.rotated(swing);
  if (now.pose && field_.size().walled && std::abs(swing) > forgivable) {
    const FieldPoint wanted = now.pose->from_robot(point);
    if (std::abs(wanted.y) > field_.size().goal_width / 2)
      point = now.pose->to_robot(field_.clamp(wanted, settings_.body.radius + 0.05));
  }
  if (gap > settings_.body.radius) point = pilot_.waypoint(now, point, Pilot::Ball::ignore);

  const double rolling_away = std::max(meeting.velocity.dot(ball.unit()), 0.0);
  const double lined_up =
      std::max(1 - std::abs(ball.angle()) / 0.25, 0.0) * std::max(1 - std::abs(off_aim), 0.0);
  const double arrival = oncoming ? 0 : capture_speed * (0.8 + 0.6 * lined_up) + rolling_away;
  const double speed =
      std::min(settings_.player_skills.speed, std::sqrt(square(arrival) + 1.6 * gap) + 0.1 * std::abs(swing));
  // Close by, a small miss to the side is a large angle, and it must be gone before the handlers touch.
  const double care = gap < 0.3 && std::abs(swing) < forgivable
                          ? std::clamp(1.5 - std::abs(ball.y) / (0.05 + 0.35 * gap), 0.2, 1.0)
                          : 1;
  return {pilot_.head_for(now, point, speed * care)};
}

// Turns towards `bearing` no faster than the ball will follow. Fails once the ball is gone for good.
Move Differential::carry_ball(double bearing) {
  constexpr double regain_time = 1.2;
  constexpr double regain_distance = 0.45;
  const Situation& now = situation();
  if (!now.ball) return unknown_ball;
  const RobotPoint ball = now.ball->position;
  if (!now.holds_ball()) {
    const bool near =
        ball.norm() < contact_distance(settings_) + regain_distance && std::abs(ball.angle()) < 0.7;
    return !near || now.time - ball_held_at_ > regain_time ? lost_ball() : Move{take_ball({}).wheels};
  }

  // Speeding up presses the ball into the handlers, so the robot gains speed all through a turn.
  const double period = settings_.player_skills.command_period;
  const double forward = std::max(now.velocity.forward, 0.0);
  const double gentlest_stop = settings_.field.ball_deceleration / 3;
  const double acceleration = std::clamp((settings_.player_skills.dribble_speed - forward) / period,
                                         -gentlest_stop, std::abs(bearing) > 0.15 ? 0.45 : 1.0);
  const double speed = forward + acceleration * period;
  // A ball that has ridden up a handler settles only while the robot drives straight.
  const double unseated =
      std::max(std::copysign(1.0, -bearing) * ball.y / settings_.field.ball_radius - 0.25, 0.0);
  const double limit =
      dribbling_turn_limit(speed, acceleration / 2, settings_) * std::max(1 - 5 * unseated, 0.0);
  // The handlers swing sideways when the turn changes, and would knock the ball out.
  constexpr double turn_step = 0.3;
  const double turn = std::clamp(turn_rate_for(bearing * 0.6, now.velocity, settings_), -limit, limit);
  return {{speed, std::clamp(turn, now.velocity.turn - turn_step, now.velocity.turn + turn_step)}};
}

// For a turn wider than `widest_turn` it is quicker to let the ball go and drive round it. Empty otherwise.
std::optional<Move> Differential::circle_ball(RobotPoint aim, double widest_turn) {
  constexpr double out_of_reach = 1.5;
  const Situation& now = situation();
  if (!now.ball) return unknown_ball;
  const RobotPoint ball = now.ball->position;
  if (now.holds_ball() && std::abs((aim - ball).angle()) > widest_turn) circling_ = true;
  if (ball.norm() > out_of_reach) circling_ = false;
  if (!circling_) return std::nullopt;
  const Move move = take_ball({aim, widest_turn / 10});
  circling_ = !move.done;
  run_up_began_ = now.time;
  return move.done ? std::nullopt : std::optional{move};
}

Move Differential::dribble(RobotPoint target) {
  if (const std::optional<Move> move = circle_ball(target, widest_dribbled_turn)) return *move;
  return carry_ball(pilot_.waypoint(situation(), target, Pilot::Ball::ignore).angle());
}

// Turns with the ball until it would leave along `bearing`, and kicks.
Move Differential::turn_and_kick(double bearing, double strength, double tolerance) {
  Move move = carry_ball(bearing);
  if (!can_kick()) return move;
  // The kick does not wait for the motor board, so it is judged from where the robot is now.
  const double lead = situation().velocity.turn * settings_.player_skills.latency;
  if (std::abs(wrap_angle(bearing + lead - kick_direction(situation(), strength).angle())) < tolerance)
    move.kick = strength;
  return move;
}

Move Differential::kick(std::optional<double> bearing) {
  constexpr double aimed = 0.05;
  constexpr double roughly_aimed = 0.5;
  if (!situation().ball) return unknown_ball;
  const bool slipping = std::abs(situation().ball->position.y) > 0.5 * settings_.field.ball_radius;
  const double tolerance = slipping ? roughly_aimed : aimed;
  return turn_and_kick(bearing.value_or(0), 1, bearing ? tolerance : HUGE_VAL);
}

Move Differential::shoot(double least_chance, bool off_walls) {
  constexpr double way_ahead = 1.5;
  const Situation& now = situation();
  if (!now.ball) return unknown_ball;
  if (!now.their_goal) return unknown_object;
  const Shots shots{now, settings_, off_walls};
  const RobotPoint direction = kick_direction(now, 1);
  const Shot best = shots.best(direction);
  if (const std::optional<Move> move = circle_ball(best.aim, widest_dribbled_turn)) return *move;
  const RobotPoint onwards = best.aim.unit() * std::min(best.aim.norm(), way_ahead);
  Move move = carry_ball(
      (best.chance >= least_chance ? best.aim : pilot_.waypoint(now, onwards, Pilot::Ball::ignore)).angle());
  const double chance = shots.chance_along(direction);
  if (can_kick() && chance >= least_chance && chance >= 0.7 * best.chance) move.kick = 1;
  return move;
}

Move Differential::pass(RobotPoint target, double speed) {
  constexpr double aimed = 0.01;
  constexpr double steady = 0.07;
  constexpr double widest_turn = 0.6;
  constexpr double usual_arrival_speed = 1.2;
  const Situation& now = situation();
  if (const std::optional<Move> move = circle_ball(target, widest_turn)) return *move;
  const RobotPoint way = target - now.ball->position;
  const double arrival = speed > 0 ? speed : usual_arrival_speed;
  const double needed =
      std::sqrt(square(arrival) + 2 * settings_.field.ball_deceleration * way.norm()) - now.velocity.forward;
  // The longer the run-up, the less perfect the aim need be, or the pass would become a dribble.
  const double impatience = 1 + 0.5 * square(now.time - run_up_began_);
  Move move = turn_and_kick(way.angle(), std::clamp(needed / settings_.player_skills.kick_speed, 0.2, 1.0),
                            aimed * impatience);
  // The ball's own speed carries no scatter, so a run-up makes the pass straighter.
  if (std::abs(now.velocity.turn) > steady * impatience ||
      now.velocity.forward < 0.7 * settings_.player_skills.dribble_speed)
    move.kick = 0;
  return move;
}

}  // namespace oranje::skills
