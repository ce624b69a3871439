#include "player_skills/locomotion/differential.hpp"

#include "player_skills/locomotion/reflexes.hpp"
#include "player_skills/locomotion/wheels.hpp"

namespace oranje::skills {

void Differential::restart(double now) {
  Steering::restart(now);
  run_up_began_ = now;
  circling_ = false;
  seek_side_ = ball_side_;  // a robot that seeks something else turns on past the ball
}

void Differential::follow(const Situation& now, std::optional<double> elapsed) {
  Steering::follow(now, elapsed);
  if (now.ball) ball_side_ = std::copysign(1.0, now.ball->position.y);
}

void Differential::react(Move& move, const Situation& now, const Percepts& frame, const Step& since) const {
  move.wheels = avoid_collision(move.wheels, now.velocity, frame, since, settings_);
  if (is_at_kicker(now) &&
      sees_open_goal(frame, since.moved({{}, kick_direction(now, 1).angle()}), settings_))
    move.kick = 1;
}

Move Differential::face(double bearing) {
  return faces(bearing) ? Move{.done = true}
                        : Move{{0, turn_rate_for(bearing, situation().velocity, settings_)}};
}

Twist Differential::drive_to(RobotPoint target, double final_speed) {
  const RobotPoint corner = pilot_.waypoint(situation(), target, Pilot::Ball::avoid);
  const double speed = std::max(speed_for(target.norm(), situation().velocity, settings_),
                                std::min(final_speed, settings_.player_skills.speed));
  return pilot_.head_for(situation(), corner, speed);
}

Move Differential::go_to(RobotPoint target, std::optional<double> bearing, double speed) {
  if (!has_arrived(target)) return {drive_to(target, speed)};
  if (bearing) return face(*bearing);
  return {.wheels = {std::min(speed, settings_.player_skills.speed), 0}, .done = true};
}

// It reverses where that keeps the ball in view.
Move Differential::hold(RobotPoint post, std::optional<double> bearing) {
  constexpr double longest_reverse = 2;
  const Situation& now = situation();
  const RobotPoint centre = now.pose && post != RobotPoint{} ? now.pose->to_robot({}) : RobotPoint{1, 0};
  const RobotPoint watched = now.ball ? now.ball->position : centre;
  if (has_arrived(post)) return {pilot_.face(now, bearing.value_or(watched.angle()))};

  // The camera does not see behind, so the way back must be known to be free.
  const auto blocks = [&](const Situation::Robot& robot) {
    return robot.position.dot(post) > 0 && distance(Segment<RobotFrame>{{}, post}.closest_to(robot.position),
                                                    robot.position) < 2.2 * settings_.body.radius;
  };
  const double reluctance = now.velocity.forward > 0.1 ? 0.3 : -0.1;
  if (post.norm() > longest_reverse || post.unit().dot(watched.unit()) > -reluctance ||
      std::ranges::any_of(now.robots, blocks))
    return {drive_to(post, 0)};
  const double behind = wrap_angle(post.angle() - pi);
  const double speed = speed_for(-post.norm(), now.velocity, settings_) * std::max(1 - square(behind), 0.0);
  return {turn_first({speed, pilot_.face(now, behind).turn}, settings_)};
}

// Forwards or backwards, whichever needs less of a turn.
Move Differential::block(RobotPoint point) {
  const Situation& now = situation();
  if (point.norm() < settings_.body.radius / 2)
    return {pilot_.face(now, now.ball ? now.ball->position.angle() : 0)};
  const double way = point.x >= -0.3 * point.norm() ? 1 : -1;
  const double bearing = (point * way).angle();
  const double speed =
      speed_for(way * point.norm(), now.velocity, settings_) * std::max(std::cos(bearing), 0.3);
  return {turn_first({speed, pilot_.face(now, bearing).turn}, settings_)};
}

// One turn on the spot, then a short drive for another view, and so on.
Move Differential::search(const FieldPose& pose) {
  constexpr double drive_time = 1.5;
  const Situation& now = situation();
  const double rate = settings_.player_skills.seek_turn_rate;
  const double turn_time = 2.2 * pi / rate;
  if (std::fmod(now.time - started_, turn_time + drive_time) < turn_time) return {{0, seek_side_ * rate}};
  const RobotPoint centre = pose.to_robot({});
  return {centre.norm() > 1 ? drive_to(centre, 0)
                            : pilot_.head_for(now, {1, 0}, settings_.player_skills.speed / 2)};
}

}  // namespace oranje::skills
