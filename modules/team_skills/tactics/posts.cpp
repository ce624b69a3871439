#include "team_skills/tactics/posts.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::team {

FieldPoint outside_areas(FieldPoint point, const Field& field, const Config& settings) {
  const double margin = 1.5 * settings.body.radius;
  point = field.clamp(point, 2 * settings.body.radius);
  const double front = field.half_length() - field.size().goal_area_depth - margin;
  const double side = field.size().goal_area_width / 2 + margin;
  if (std::abs(point.x) <= front || std::abs(point.y) >= side) return point;
  const bool side_is_nearer =
      side - std::abs(point.y) < std::abs(point.x) - front && side < field.half_width() - margin;
  return side_is_nearer ? FieldPoint{point.x, std::copysign(side, point.y)}
                        : FieldPoint{std::copysign(front, point.x), point.y};
}

GoalCover::GoalCover(FieldPoint ball, const std::vector<FieldPoint>& others, const Field& field,
                     const Config& settings)
    : ball_{ball}, contact_{contact_distance(settings)}, field_{field} {
  for (int index = 0; index < spots; ++index) {
    // A gap in the middle is easier to hit than one at a post.
    open_.at(index) = 1 - 0.3 * std::abs(index / (spots - 1.0) - 0.5);
    for (const FieldPoint other : others) open_.at(index) *= 1 - blocks(other, index);
  }
}

FieldPoint GoalCover::spot(int index) const {
  return field_.goal_centre(End::own) +
         FieldPoint{
             0, (field_.size().goal_width - 2 * field_.size().ball_radius) * (index / (spots - 1.0) - 0.5)};
}

double GoalCover::blocks(FieldPoint robot, int index) const {
  const double miss = distance(FieldSegment{ball_, spot(index)}.closest_to(robot), robot);
  return std::clamp(2.5 - 2 * miss / contact_, 0.0, 1.0);
}

double GoalCover::worth_of(FieldPoint post, FieldPoint own) const {
  constexpr double cost_per_metre = 0.12;
  double value = -cost_per_metre * distance(post, own);
  for (int index = 0; index < spots; ++index) value += (open_.at(index) + 0.05) * blocks(post, index) / spots;
  return value;
}

FieldPoint blocking_post(FieldPoint ball, FieldPoint own, double depth, const std::vector<FieldPoint>& others,
                         const Field& field, const Config& settings) {
  const double contact = contact_distance(settings);
  const GoalCover cover{ball, others, field, settings};
  FieldPoint best = own;
  double best_value = -1e9;
  for (int guarded = 1; guarded < GoalCover::spots - 1; ++guarded) {
    const FieldPoint way = ball - cover.spot(guarded);
    const FieldPoint post = cover.spot(guarded) +
                            way.unit() * std::min(depth, std::max(way.norm() - 2 * contact, way.norm() / 2));
    const double value = cover.worth_of(post, own);
    if (value > best_value) std::tie(best, best_value) = std::pair{post, value};
  }
  return best;
}

FieldPoint supporter_post(FieldPoint ball, FieldPoint own, const Field& field, const Config& settings) {
  const TacticsSettings& tactics = settings.tactics;
  const double side = std::abs(ball.y) > field.half_width() / 3 ? -ball.y : own.y - ball.y;
  FieldPoint post =
      ball + FieldPoint{-tactics.supporter_behind, std::copysign(tactics.supporter_beside, side)};
  // Near the own goal there is no room behind the ball, and the defender stands there.
  const double deepest = -field.half_length() + tactics.defender_distance + 0.6;
  if (post.x < deepest)
    post = {deepest,
            ball.y + std::copysign(tactics.supporter_beside + std::min(deepest - post.x, 0.5), side)};
  return outside_areas(post, field, settings);
}

}  // namespace oranje::team
