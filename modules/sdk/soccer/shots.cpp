#include "oranje/soccer/shots.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje {
namespace {

constexpr double trust_in_walls = 0.85;

/// How much flatter the ball leaves a wall than it came. The wall takes a little of its speed along it, too.
double bounce_slope(const FieldSettings& field) { return std::max(1.1 * field.ball_restitution, 0.01); }

double normal_below(double sigmas) { return std::erfc(-sigmas / std::numbers::sqrt2) / 2; }

}  // namespace

double chance_to_pass(const Situation& situation, RobotPoint from, RobotPoint to,
                      const SoccerSettings& settings, double travelled, std::optional<double> ball_speed) {
  // A robot on two wheels gets into a lane late and slowly.
  constexpr double reaction_time = 0.4;
  const double sideways_speed =
      settings.motion.omni_wheels.empty() ? 0.2 : 0.4 * settings.player_skills.speed;
  constexpr double position_sigma = 0.05;
  const SkillSettings& skills = settings.player_skills;
  const RobotPoint direction = (to - from).unit();
  double chance = 1;
  for (const Situation::Robot& robot : situation.robots) {
    const double along = (robot.position - from).dot(direction);
    if (along <= 0 || along > distance(from, to)) continue;
    const double flight = (travelled + along) / ball_speed.value_or(skills.kick_speed);
    const RobotPoint then = robot.position + robot.velocity * std::min(flight, reaction_time);
    const double reach = contact_distance(settings) +
                         (robot.is_teammate ? 0 : sideways_speed * std::max(flight - reaction_time, 0.0));
    chance *= normal_below((std::abs(direction.cross(then - from)) - reach) /
                           (position_sigma + skills.kick_scatter * (travelled + along)));
  }
  return chance;
}

Shots::Shots(const Situation& situation, const SoccerSettings& settings, bool off_walls)
    : situation_{situation},
      settings_{settings},
      off_walls_{off_walls && situation.pose && settings.field.walled},
      ball_{situation.ball->position} {
  const RobotPoint centre = *situation.their_goal;
  // A lost robot does not know at what slant it sees the goal.
  const RobotPoint across =
      situation.pose ? situation.pose->direction_to_robot({0, 1}) : centre.unit().left() * 0.7;
  left_post_ = centre + across * (settings.field.goal_width / 2);
  right_post_ = centre - across * (settings.field.goal_width / 2);
}

double Shots::chance_of_last_leg(RobotPoint from, RobotPoint direction, double travelled,
                                 double speed) const {
  const RobotPoint mouth = left_post_ - right_post_;
  const double range = (right_post_ - from).cross(mouth) / direction.cross(mouth);
  if (direction.cross(mouth) <= 0 || 2 * settings_.field.ball_deceleration * range > square(speed)) return 0;
  const auto misses = [&](RobotPoint post, double side) {
    const double inside = side * direction.cross(post - from) - settings_.field.ball_radius;
    return normal_below(-inside /
                        (settings_.player_skills.kick_scatter * (travelled + distance(post, from)) + 0.01));
  };
  const double enters = 1 - misses(left_post_, 1) - misses(right_post_, -1);
  return enters > 1e-3
             ? enters * chance_to_pass(situation_, from, from + direction * (range + settings_.body.radius),
                                       settings_, travelled)
             : 0;
}

double Shots::chance_off_wall(RobotPoint direction) const {
  const FieldSettings& field = settings_.field;
  const FieldPoint from = situation_.pose->from_robot(ball_);
  const FieldPoint way = situation_.pose->direction_from_robot(direction);
  const double to_wall =
      std::max((std::copysign(field.width / 2 - field.ball_radius, way.y) - from.y) / way.y, 0.0);
  const double speed_squared =
      square(settings_.player_skills.kick_speed) - 2 * field.ball_deceleration * to_wall;
  if (way.x <= 0 || speed_squared <= 0 || from.x + way.x * to_wall > field.length / 2) return 0;
  const RobotPoint bounce = ball_ + direction * to_wall;
  const RobotPoint onwards = situation_.pose->direction_to_robot({way.x, -way.y * bounce_slope(field)});
  const double last_leg =
      chance_of_last_leg(bounce, onwards.unit(), to_wall, std::sqrt(speed_squared) * onwards.norm());
  return last_leg > 0 ? trust_in_walls * last_leg * chance_to_pass(situation_, ball_, bounce, settings_) : 0;
}

double Shots::chance_along(RobotPoint direction) const {
  const double straight = chance_of_last_leg(ball_, direction, 0, settings_.player_skills.kick_speed);
  return off_walls_ && straight == 0 ? chance_off_wall(direction) : straight;
}

RobotPoint Shots::wall_point(RobotPoint spot, double side) const {
  const FieldPoint from = situation_.pose->from_robot(ball_);
  const FieldPoint to = situation_.pose->from_robot(spot);
  const double wall = side * (settings_.field.width / 2 - settings_.field.ball_radius);
  const double going = std::abs(wall - from.y);
  const double returning = std::abs(wall - to.y) / bounce_slope(settings_.field);
  return situation_.pose->to_robot({std::lerp(from.x, to.x, going / (going + returning)), wall});
}

Shot Shots::best(RobotPoint facing) const {
  constexpr int spots = 12;
  constexpr double cost_per_radian = 0.6;
  Shot best{*situation_.their_goal};
  double best_value = -1e9;
  const auto consider = [&](RobotPoint aim, double bonus) {
    const RobotPoint direction = (aim - ball_).unit();
    const double chance = chance_along(direction);
    const double turn = std::abs(std::atan2(facing.cross(direction), facing.dot(direction)));
    const double value = (chance + bonus) * std::exp(-cost_per_radian * turn);
    if (value > best_value) std::tie(best, best_value) = std::pair{Shot{aim, chance}, value};
  };
  for (int spot = 1; spot < spots; ++spot) {
    const double share = static_cast<double>(spot) / spots;
    const RobotPoint aim = right_post_ + (left_post_ - right_post_) * share;
    // Of hopeless shots, the one at the middle is the best to work towards.
    consider(aim, 0.08 * (1 - std::abs(share - 0.5)));
    if (!off_walls_ || spot % 3 != 0) continue;
    for (const double side : {-1.0, 1.0})
      consider(ball_ + (wall_point(aim, side) - ball_).unit() * distance(aim, ball_), 0);
  }
  return best;
}

}  // namespace oranje
