#include "oranje/soccer/rolling.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje {

Meeting ball_after(const Situation& situation, double duration, const SoccerSettings& settings) {
  const FieldSettings& field = settings.field;
  const Situation::Ball& ball = *situation.ball;
  const double speed = ball.velocity.norm();
  const double rolling = std::min(duration, speed / std::max(field.ball_deceleration, 1e-3));
  const RobotPoint velocity = ball.velocity.unit() * (speed - field.ball_deceleration * rolling);
  const RobotPoint position = ball.position + (ball.velocity + velocity) * (rolling / 2);
  if (!situation.pose || !field.walled) return {duration, position, velocity};

  FieldPoint there = situation.pose->from_robot(position);
  FieldPoint onwards = situation.pose->direction_from_robot(velocity);
  const auto bounce = [&](double& place, double& way, double wall) {
    if (std::abs(place) <= wall) return;
    const double back = place * way >= 0 && speed > 0.2 ? square(field.ball_restitution) : 0;
    place =
        std::copysign(wall, place) - std::copysign(std::min((std::abs(place) - wall) * back, wall), place);
    way *= -std::sqrt(back);
  };
  bounce(there.y, onwards.y, field.width / 2 - field.ball_radius);
  bounce(there.x, onwards.x,
         field.length / 2 + (std::abs(there.y) < field.goal_width / 2 ? 1 : -1) * field.ball_radius);
  return {duration, situation.pose->to_robot(there), situation.pose->direction_to_robot(onwards)};
}

Meeting earliest_meeting(const Situation& situation, const SoccerSettings& settings) {
  constexpr int most_steps = 40;
  constexpr double share_of_top_speed = 0.8;
  const auto needed = [&](RobotPoint ball) {
    return std::max(ball.norm() - contact_distance(settings), 0.0) /
               (share_of_top_speed * settings.player_skills.speed) +
           std::abs(ball.angle()) / (share_of_top_speed * settings.motion.max_turn_rate);
  };
  const double closing = 1 + situation.ball->velocity.norm() / settings.player_skills.speed;
  Meeting meeting = ball_after(situation, 0, settings);
  // Steps that cannot jump over the first meeting.
  for (int step = 0; step < most_steps; ++step) {
    const double lack = needed(meeting.ball) - meeting.time;
    if (lack < 0.02) break;
    meeting = ball_after(situation, meeting.time + lack / closing, settings);
  }
  return meeting;
}

std::optional<double> interception_time(RobotPoint ball, RobotPoint velocity, double robot_speed) {
  const double lead = square(robot_speed) - velocity.dot(velocity);
  const double away = velocity.dot(ball);
  const double discriminant = square(away) + lead * ball.dot(ball);
  if (discriminant < 0) return std::nullopt;
  // The smaller positive root, in a form that also holds when both are equally fast.
  const double divisor = std::sqrt(discriminant) - away;
  return divisor > 0 ? std::optional{ball.dot(ball) / divisor} : std::nullopt;
}

}  // namespace oranje
