#include "team_skills/plays/direct.hpp"

#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/rolling.hpp"
#include "oranje/soccer/rules.hpp"
#include "oranje/soccer/shots.hpp"

namespace oranje::team {
namespace {

/// The keeper and any defender, but for this robot.
std::vector<FieldPoint> other_guards(const Game& game) {
  std::vector<FieldPoint> others;
  for (const auto& [robot, pose] : game.situation.teammates) {
    if (!game.plans.contains(robot)) continue;
    if (game.is_keeper(robot) || game.plans.at(robot).role == RoleKind::defender)
      others.push_back(pose.position);
  }
  return others;
}

}  // namespace

void DirectSettings::declare(Declarations& declared) {
  declared.number("worth", worth, 1, {0, 1000}, "",
                  "Of this play, where the rules let a robot dribble at will");
  declared.number("lost_time", lost_time, 1, {0, 60}, "s",
                  "A lost robot plays on this long, since the ball may not wait");
  declared.number("lane_length", lane_length, 1.5, {0, 20}, "m",
                  "A clearance needs this much of its way free");
  declared.number("lane_chance", lane_chance, 0.5, {0, 1}, "", "With this chance");
  declared.number("forward_facing", forward_facing, 0.2, {-1, 1}, "cosine",
                  "And must go this much up the field");
  declared.number("wall_distance", wall_distance, 0.3, {0, 5}, "m",
                  "A ball this short of a wall is kicked on");
  declared.number("guard_share", guard_share, 0.35, {0, 1}, "share",
                  "Of the way from the own goal to the ball, for the defender");
}

std::optional<double> Direct::worth(const Game& game) {
  if (game.situation.pose) localised_at_ = game.now();
  return game.settings.rules.limits_dribbling() ? std::nullopt : std::optional{values_.worth};
}

Action Direct::with_ball(const Game& game) const {
  const Situation& situation = game.situation;
  Action shot{.skill = skill::turn_shoot, .least_chance = tactics_.shot_chance, .off_walls = true};
  if (!situation.pose || !situation.holds_ball()) return shot;

  const FieldPoint ball = *situation.ball_on_field();
  const FieldPoint facing = FieldPoint::polar(1, situation.pose->heading);
  const RobotPoint from = situation.ball->position;
  const bool lane_is_free = chance_to_pass(situation, from, from + RobotPoint{values_.lane_length, 0},
                                           game.settings) > values_.lane_chance;
  const bool pressed = room_at(situation, from) < tactics_.pressure_distance;
  const bool runs_into_wall =
      !game.field.contains(ball + facing * values_.wall_distance, -game.settings.field.ball_radius) &&
      std::abs(ball.y) > game.field.size().goal_width / 2;
  const bool clears =
      lane_is_free && facing.x > values_.forward_facing && (runs_into_wall || (pressed && ball.x < 0));
  return clears ? Action{skill::shoot} : shot;
}

Action Direct::strike(const Game& game) const {
  const Situation& situation = game.situation;
  Action action = go_for_goal(game);
  if (action.skill == skill::turn_shoot || (game.progress.is_running(skill::shoot) && situation.holds_ball()))
    return with_ball(game);
  if (action.skill != skill::go_to_object) return action;
  if (situation.holds_ball() &&
      Shots{situation, game.settings, true}.chance_along({1, 0}) >= tactics_.shot_chance)
    return {skill::shoot};

  const std::optional<FieldPoint> ball = situation.ball_on_field();
  if (ball && game.plans.contains(game.keeper()) && game.field.in_goal_area(End::own, *ball) &&
      situation.ball->position.norm() > 2 * contact_distance(game.settings)) {
    // The keeper clears it. Beside the area the striker is out of its way.
    const double side = std::copysign(game.field.size().goal_area_width / 2, situation.pose->position.y);
    return stand_at(outside_goal_areas({ball->x + 1, side}, game.field, game.settings));
  }
  const bool contested = room_at(situation, situation.ball->position) < tactics_.pressure_distance;
  action.off_walls = true;
  action.leeway = contested ? tactics_.contested_leeway : tactics_.leeway;
  return action;
}

FieldPoint Direct::ball_soon(const Game& game) const {
  const FieldPoint ball = game.situation.pose->from_robot(
      ball_after(game.situation, tactics_.ball_foresight, game.settings).ball);
  return {std::max(ball.x, 0.3 - game.field.half_length()), ball.y};
}

Action Direct::keep_goal(const Game& game) {
  Action action = guard_goal(game);
  if (game.situation.ball_on_field()) {
    action.position =
        GoalCover{ball_soon(game), other_guards(game), game.field, game.settings, tactics_}.best_post(
            game.situation.pose->position, game.settings.player_skills.keeper_distance);
  }
  return action;
}

Action Direct::act(const Game& game, const Role& role) {
  const Situation& situation = game.situation;
  if (game.now() - localised_at_ > values_.lost_time && !situation.holds_ball() && !game.plans.empty())
    return {skill::seek, Object::own_pose};
  const bool can_shoot = situation.holds_ball() && situation.their_goal && situation.their_goal->x > 0;
  if (role.name == "striker" || can_shoot) return strike(game);
  if (!situation.pose) return {skill::seek, Object::own_pose};
  if (!situation.ball) return {skill::seek};

  const FieldPoint ball = ball_soon(game);
  const FieldPoint own = situation.pose->position;
  if (role.name == "supporter")
    return stand_at(supporter_post(ball, own, game.field, game.settings, tactics_));
  const double depth = std::max(tactics_.defender_distance,
                                values_.guard_share * distance(ball, game.field.goal_centre(End::own)));
  const GoalCover cover{ball, other_guards(game), game.field, game.settings, tactics_};
  return stand_at(outside_goal_areas(cover.best_post(own, depth), game.field, game.settings));
}

}  // namespace oranje::team
