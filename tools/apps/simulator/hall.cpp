#include "simulator/hall.hpp"

namespace oranje::sim {

FieldPoint place_for_false_ball(const Field& field, Random& random) {
  const FieldSettings& size = field.size();
  const double beyond = size.walled ? -size.ball_radius : random.uniform(0.3, size.border + 0.4);
  const double side = random.chance(0.5) ? 1 : -1;
  if (random.chance(size.length / (size.length + size.width)))
    return {random.uniform(-1, 1) * field.half_length(), side * (field.half_width() + beyond)};
  const double from_the_middle = random.uniform(size.goal_width / 2 + 0.5, field.half_width());
  return {side * (field.half_length() + beyond), random.chance(0.5) ? from_the_middle : -from_the_middle};
}

FieldPoint Walker::place_to_stand(const GroundTruth& scene, const Field& field, Random& random) {
  constexpr int attempts = 30;
  constexpr double room = 1.5;
  const double from_ball = std::min(3.5, field.half_width() * 0.7);
  FieldPoint place;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const double range = from_ball * random.uniform(1, 1.7);
    place = field.clamp(scene.ball + FieldPoint::polar(range, random.uniform(-pi, pi)), 0.5);
    const auto is_near = [&](const TrueRobot& robot) { return distance(robot.pose.position, place) < room; };
    const auto is_taken = [&](FieldPoint person) { return distance(person, place) < room; };
    if (distance(place, scene.ball) >= from_ball && std::ranges::none_of(scene.robots, is_near) &&
        std::ranges::none_of(scene.people, is_taken) && !field.in_goal_area(End::own, place, 2) &&
        !field.in_goal_area(End::their, place, 2))
      break;
  }
  return place;
}

FieldPoint Walker::velocity(FieldPoint own, const GroundTruth& scene, const Field& field, double now,
                            Random& random) {
  constexpr double pace = 1.3;
  constexpr double touching = 0.6;
  if (now >= next_choice_) {
    goal_ = place_to_stand(scene, field, random);
    next_choice_ = now + random.uniform(3, 7);
  }
  FieldPoint way = (goal_ - own).unit() * std::min(distance(goal_, own), 1.0);
  bool is_hemmed_in = false;
  const auto keep_from = [&](FieldPoint thing, double room) {
    const FieldPoint away = own - thing;
    if (away.dot(away) < square(room) && thing != own) way += away.unit() * (3 * (1 - away.norm() / room));
  };
  keep_from(scene.ball, std::min(3.0, field.half_width() / 2));
  for (const TrueRobot& robot : scene.robots) keep_from(robot.pose.position, 1.5);
  for (const FieldPoint person : scene.people) keep_from(person, 1);
  for (const TrueRobot& robot : scene.robots) {
    const FieldPoint towards = robot.pose.position - own;
    is_hemmed_in = is_hemmed_in || (towards.dot(towards) < square(touching) && towards.dot(way) > 0);
  }
  if (is_hemmed_in) return {};
  const FieldPoint stride = way.unit() * std::min(way.norm(), 1.0) * pace;
  return field.clamp(own + stride, field.size().walled ? person_radius : -0.3) - own;
}

}  // namespace oranje::sim
