#include "team_skills/plays/posts.hpp"

#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/rules.hpp"

namespace oranje::team {

double room_at(const Situation& situation, RobotPoint place) {
  double room = HUGE_VAL;
  for (const Situation::Robot& robot : situation.robots) {
    if (!robot.is_teammate) room = std::min(room, distance(robot.position, place));
  }
  return room;
}

std::vector<Role> usual_roles(const Game& game, const TacticsSettings& tactics) {
  const Situation& situation = game.situation;
  if (!game.plans.empty()) {
    return {{.name = "striker", .kicks = true},
            {.name = "defender", .cost = [](const Player& player) { return player.goal_distance; }},
            {.name = "supporter"}};
  }
  // Team-mates may be playing on with their radios dead, so a ball that others are at is left to them.
  const double near = tactics.pressure_distance;
  const bool strikes = game.me == (game.is_keeper(1) ? 2 : 1) || !situation.ball ||
                       situation.ball->position.norm() < near ||
                       room_at(situation, situation.ball->position) > near;
  return {{strikes ? "striker" : game.me % 2 == 0 ? "defender" : "supporter"}};
}

GoalCover::GoalCover(FieldPoint ball, const std::vector<FieldPoint>& others, const Field& field,
                     const SoccerSettings& settings, const TacticsSettings& tactics)
    : ball_{ball}, contact_{contact_distance(settings)}, field_{field}, tactics_{tactics} {
  for (int index = 0; index < spots; ++index) {
    // A gap in the middle is easier to hit than one at a post.
    open_.at(index) = 1 - tactics.cover_middle * std::abs(index / (spots - 1.0) - 0.5);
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
  double value = -tactics_.cover_cost * distance(post, own);
  for (int index = 0; index < spots; ++index)
    value += (open_.at(index) + tactics_.cover_double) * blocks(post, index) / spots;
  return value;
}

FieldPoint GoalCover::best_post(FieldPoint own, double depth) const {
  FieldPoint best = own;
  double best_value = -1e9;
  for (int guarded = 1; guarded < spots - 1; ++guarded) {
    const FieldPoint way = ball_ - spot(guarded);
    const FieldPoint post =
        spot(guarded) + way.unit() * std::min(depth, std::max(way.norm() - 2 * contact_, way.norm() / 2));
    const double value = worth_of(post, own);
    if (value > best_value) std::tie(best, best_value) = std::pair{post, value};
  }
  return best;
}

FieldPoint supporter_post(FieldPoint ball, FieldPoint own, const Field& field, const SoccerSettings& settings,
                          const TacticsSettings& tactics) {
  const double side = std::abs(ball.y) > field.half_width() / 3 ? -ball.y : own.y - ball.y;
  FieldPoint post =
      ball + FieldPoint{-tactics.supporter_behind, std::copysign(tactics.supporter_beside, side)};
  // Near the own goal there is no room behind the ball, and the defender stands there.
  const double deepest = -field.half_length() + tactics.defender_distance + 0.6;
  if (post.x < deepest)
    post = {deepest,
            ball.y + std::copysign(tactics.supporter_beside + std::min(deepest - post.x, 0.5), side)};
  return outside_goal_areas(post, field, settings);
}

}  // namespace oranje::team
