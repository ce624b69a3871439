#include "player_skills/lost_search.hpp"

#include <utility>

#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/rules.hpp"

namespace oranje::skills {

void LostSettings::declare(Declarations& declared) {
  declared.number("distance", distance, 2, {0, 20}, "m", "Most that a lost robot moves, braking included");
  declared.number("speed", speed, 0.3, {0.05, 1}, "m/s", "At which it does");
  declared.number("turn_rate", turn_rate, 2, {0.1, 10}, "rad/s", "At which it turns to look round");
  declared.number("found_time", found_time, 2, {0, 600}, "s",
                  "A robot that has known its pose for this long may search anew");
}

// Blocked wheels must end the search too, so what was ordered counts as well as what was measured.
void LostSearch::follow(const Situation& now, std::optional<double> elapsed) {
  const Twist ordered = std::exchange(ordered_, {});
  if (std::exchange(called_at_, now.call.since) != now.call.since && now.call.phase == Phase::playing)
    turned_ = 0;
  if (now.pose) {
    if (now.time - lost_at_ > values_.found_time) travelled_ = turned_ = 0;
    return;
  }
  lost_at_ = now.time;
  travelled_ += std::max(now.velocity.linear().norm(), ordered.forward) * elapsed.value_or(0);
  if (ordered.forward == 0) turned_ += std::abs(ordered.turn) * elapsed.value_or(0);
}

// Where a line or a wall's foot shows, the floor before it is carpet, and nothing stands on it.
std::optional<RobotPoint> LostSearch::free_way(const Situation& now, const Percepts& view) const {
  constexpr double room = 0.2;
  constexpr double far_enough = 3;
  const double radius = settings_.body.radius;
  std::vector<std::pair<RobotPoint, double>> discs;
  discs.reserve(now.robots.size() + view.obstacles.size() + 1);
  for (const Situation::Robot& robot : now.robots) discs.emplace_back(robot.position, 2 * radius + room);
  for (const SeenObject& robot : view.obstacles) discs.emplace_back(robot.position, 2 * radius + room);
  const bool is_closed = settings_.rules.robots_place_themselves() && !now.ruling.ball_in_play;
  if (now.ball && !now.holds_ball()) {
    discs.emplace_back(now.ball->position, room + (is_closed ? restart_distance(now.call, settings_)
                                                             : contact_distance(settings_)));
  }
  std::optional<RobotPoint> best;
  double best_worth = -HUGE_VAL;
  for (const EdgePoint& point : view.edges) {
    const RobotPoint end = point.position.unit() * std::min(point.position.norm(), values_.distance + radius);
    // A disc that the robot is already in may be left.
    const auto blocks = [&](const std::pair<RobotPoint, double>& disc) {
      return distance(Segment<RobotFrame>{{}, end}.closest_to(disc.first), disc.first) <
             std::min(disc.second, disc.first.norm() - 0.01);
    };
    const double worth = std::min(point.position.norm(), far_enough) - std::abs(point.position.angle());
    if (point.position.norm() > 2 * (radius + room) && worth > best_worth &&
        std::ranges::none_of(discs, blocks))
      std::tie(best, best_worth) = std::pair{point.position, worth};
  }
  return best;
}

Move LostSearch::step(const Situation& now, const Percepts& view) {
  constexpr double full_turn = 2 * pi;
  constexpr double stopping_time = 0.7;
  constexpr double straight_enough = 0.25;
  const bool may_drive = travelled_ + values_.speed * stopping_time < values_.distance;
  const std::optional<RobotPoint> way =
      may_drive && turned_ >= full_turn && turned_ < 2 * full_turn ? free_way(now, view) : std::nullopt;
  if (way) {
    const bool faces_it = std::abs(way->angle()) < straight_enough && !view.wall_ahead;
    const double turn = view.wall_ahead ? values_.turn_rate : 2 * way->angle();
    ordered_ = {faces_it ? values_.speed : 0, std::clamp(turn, -values_.turn_rate, values_.turn_rate)};
  } else if (turned_ < 2 * full_turn) {
    ordered_ = {0, values_.turn_rate};
  } else {
    return {.failure = may_drive ? "the robot is lost and sees no free way, so it stands"
                                 : "the robot is lost and has searched as far as it may, so it stands"};
  }
  return {ordered_};
}

}  // namespace oranje::skills
