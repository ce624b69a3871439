#include "player_skills/contact_reflex.hpp"

#include <utility>

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::skills {

void ContactSettings::declare(Declarations& declared) {
  declared.number("gap", gap, 0.1, {0, 1}, "m", "Robots and balls that seem this near to each other touch");
  declared.number("impact_speed", impact_speed, 0.5, {0, 20}, "m/s",
                  "A robot brakes hard so as to meet no other faster than this");
  declared.number("reaction_time", reaction_time, 0.25, {0, 2}, "s",
                  "What it allows for the delay of its brakes and of its view of the other");
  declared.number("patience", patience, 0.4, {0, 600}, "s",
                  "How long a robot drives against another before it backs off");
  declared.number("back_off_time", back_off_time, 0.6, {0, 10}, "s", "For how long it then does");
  declared.number("back_off_speed", back_off_speed, 0.4, {0, 3}, "m/s", "And how fast");
}

// The direction of a robot that it would hit too fast, if both drove on and it braked any later.
std::optional<RobotPoint> ContactReflex::coming_impact(const Situation& situation) const {
  const RobotPoint own = situation.velocity.linear();
  for (const Situation::Robot& robot : situation.robots) {
    double apart = 2 * settings_.body.radius + values_.gap / 2;
    if (const std::optional<Situation::Ball>& ball = situation.ball;
        ball &&
        ball->position.norm() + distance(ball->position, robot.position) <
            robot.position.norm() + values_.gap &&
        std::min(ball->position.norm(), distance(ball->position, robot.position)) <
            contact_distance(settings_) + values_.gap)
      apart += 2 * settings_.field.ball_radius;
    // The other may brake, too.
    for (const RobotPoint closing : {own - robot.velocity, own - robot.velocity / 2}) {
      const double ahead = robot.position.dot(closing.unit());
      const double aside = std::abs(robot.position.cross(closing.unit()));
      if (ahead <= 0 || aside >= apart) continue;
      const double time = std::max(ahead - std::sqrt(square(apart) - square(aside)), 0.0) / closing.norm();
      const RobotPoint towards = (robot.position - closing * time).unit();
      // Braking also puts the impact off, by up to as much again.
      const double shed = 1.5 * settings_.motion.acceleration * std::max(time - values_.reaction_time, 0.0);
      if (own.dot(towards) - shed > values_.impact_speed) return towards;
    }
  }
  return std::nullopt;
}

std::optional<RobotPoint> ContactReflex::pushed_robot(Twist wanted, const Situation& situation) const {
  constexpr double driving = 0.05;
  const auto touches_ball = [&](RobotPoint robot) {
    return situation.ball &&
           distance(robot, situation.ball->position) < contact_distance(settings_) + values_.gap;
  };
  for (const Situation::Robot& robot : situation.robots) {
    const bool meets = robot.position.norm() < 2 * settings_.body.radius + values_.gap ||
                       (touches_ball({}) && touches_ball(robot.position));
    if (meets && wanted.linear().dot(robot.position.unit()) > driving) return robot.position.unit();
  }
  return std::nullopt;
}

Twist ContactReflex::restrain(Twist wanted, const Situation& situation) {
  constexpr double longest_step = 0.1;
  const double elapsed = std::min(situation.time - std::exchange(stepped_at_, situation.time), longest_step);
  towards_ = towards_.rotated(-situation.velocity.turn * elapsed);
  // Any other wish would take its share of the wheels' grip.
  if (const std::optional<RobotPoint> impact = coming_impact(situation)) {
    const RobotPoint away = *impact * -values_.impact_speed;
    return settings_.motion.moves_sideways() ? Twist{away.x, 0, away.y} : Twist{0, wanted.turn};
  }
  if (situation.time >= backs_until_) {
    const std::optional<RobotPoint> pushed = pushed_robot(wanted, situation);
    pushed_for_ = std::max(pushed_for_ + (pushed ? elapsed : -elapsed / 2), 0.0);
    if (!pushed || pushed_for_ <= values_.patience) return wanted;
    std::tie(towards_, pushed_for_, backs_until_) =
        std::tuple{*pushed, 0, situation.time + values_.back_off_time};
  }
  RobotPoint velocity = wanted.linear();
  velocity += towards_ * std::min(-values_.back_off_speed - velocity.dot(towards_), 0.0);
  return {velocity.x, wanted.turn, settings_.motion.moves_sideways() ? velocity.y : 0};
}

}  // namespace oranje::skills
