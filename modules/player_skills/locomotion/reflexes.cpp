#include "player_skills/locomotion/reflexes.hpp"

#include "oranje/soccer/ball_handling.hpp"
#include "player_skills/locomotion/potential_field.hpp"
#include "player_skills/locomotion/wheels.hpp"

namespace oranje::skills {

Twist avoid_collision(Twist wanted, Twist now, const Percepts& frame, const Step& since,
                      const Config& settings) {
  constexpr double stand_off = 0.13;  // the handlers, and a little more
  constexpr double creep = 0.1;
  if (wanted.forward <= 0) return wanted;
  std::vector<RobotPoint> robots;
  robots.reserve(frame.obstacles.size());
  for (const SeenObject& obstacle : frame.obstacles) robots.push_back(since.to_robot(obstacle.position));
  std::optional<double> to_wall;
  for (const EdgePoint& point : frame.edges) {
    if (point.edge == Edge::line || point.position.x > 1.5) continue;
    const RobotPoint wall = since.to_robot(point.position);
    if (wall.x > 0 && std::abs(wall.y) < 0.7 * settings.body.radius)
      to_wall = std::min(to_wall.value_or(wall.x), wall.x);
  }
  // The foot of a wall that is very near lies below the picture.
  if (frame.wall_ahead && !to_wall) to_wall = 0;
  const double run = std::min(free_run(robots, settings), to_wall.value_or(100) - settings.body.radius);
  const bool ball_between = std::ranges::any_of(frame.balls, [&](const SeenObject& ball) {
    return ball.position.norm() < contact_distance(settings) + 0.5;
  });
  const double least = ball_between ? settings.player_skills.contact_speed : creep;
  return {std::min(wanted.forward, std::max(speed_for(run - stand_off, now, settings), least)), wanted.turn};
}

bool sees_open_goal(const Percepts& frame, const Step& since, const Config& settings) {
  const GoalColour theirs = settings.field.their_goal == "yellow" ? GoalColour::yellow : GoalColour::blue;
  const auto goal = std::ranges::find(frame.goals, theirs, &SeenGoal::colour);
  const auto held = [&](const SeenObject& ball) { return is_held(ball.position, settings); };
  if (goal == frame.goals.end() || std::ranges::none_of(frame.balls, held)) return false;
  double left = goal->left_bearing - since.heading;
  double right = goal->right_bearing - since.heading;
  for (const SeenObject& obstacle : frame.obstacles) {
    const RobotPoint robot = since.to_robot(obstacle.position);
    const double half_span = std::asin(std::min(contact_distance(settings) / robot.norm(), 1.0));
    if (robot.y > 0) {
      left = std::min(left, robot.angle() - half_span);
    } else {
      right = std::max(right, robot.angle() + half_span);
    }
  }
  const double wide = settings.player_skills.open_goal_angle;
  return left - right >= wide && std::min(left, -right) > wide / 3;
}

}  // namespace oranje::skills
