#include "team_skills/tactics/tactics.hpp"

#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/rolling.hpp"
#include "oranje/soccer/shots.hpp"
#include "team_skills/tactics/posts.hpp"

namespace oranje::team {
namespace {

constexpr double never_reaches_ball = 1000;

double nearest_opponent_to_ball(const Situation& situation) {
  double nearest = never_reaches_ball;
  for (const Situation::Robot& robot : situation.robots) {
    if (!robot.is_teammate) nearest = std::min(nearest, distance(robot.position, situation.ball->position));
  }
  return nearest;
}

}  // namespace

double Tactics::time_to_ball(const Game& game) const {
  constexpr double penalty_time = 2;
  constexpr double lost_penalty = 1;
  const Situation& situation = game.situation;
  if (game.blind) return 2 * never_reaches_ball;
  if (!situation.ball) return never_reaches_ball;
  const Meeting meeting = earliest_meeting(situation, settings_);
  const double round_the_ball =
      situation.their_goal
          ? std::abs(wrap_angle((*situation.their_goal - meeting.ball).angle() - meeting.ball.angle()))
          : pi / 2;
  return meeting.time +
         1.3 * round_the_ball * settings_.player_skills.approach_radius / settings_.player_skills.speed +
         (game.now() - game.progress.stuck_at < penalty_time ? settings_.tactics.stuck_penalty : 0) +
         (situation.pose ? 0 : lost_penalty);
}

// The bids change only when they are sent, so that all robots decide by the same ones.
Plan Tactics::tell(const Game& game) {
  const std::optional<RobotPoint>& goal = game.situation.own_goal;
  plan_.time_to_ball = static_cast<float>(time_to_ball(game));
  plan_.goal_distance =
      static_cast<float>(game.situation.pose && goal && !game.blind ? goal->norm() : never_reaches_ball);
  return plan_;
}

Roles Tactics::best_roles(const Game& game) const {
  Roles roles;
  std::map<unsigned, const Plan*> free{{game.me, &plan_}};
  for (const auto& [robot, plan] : game.plans) free[robot] = &plan;
  for (const auto& [robot, plan] : free) roles[robot] = is_keeper(robot) ? Role::keeper : Role::supporter;
  free.erase(settings_.team_skills.keeper);
  // Whoever holds a role has a head start, or roles would flicker.
  const auto give = [&](Role role, float Plan::* cost) {
    const auto best = std::ranges::min_element(free, {}, [&](const auto& each) {
      const bool holds_it = plan_.roles.contains(each.first) && plan_.roles.at(each.first) == role;
      return each.second->*cost - (holds_it ? settings_.tactics.switch_margin : 0);
    });
    if (best == free.end()) return;
    roles[best->first] = role;
    free.erase(best);
  };
  give(Role::striker, &Plan::time_to_ball);
  give(Role::defender, &Plan::goal_distance);
  return roles;
}

void Tactics::assign(const Game& game) {
  constexpr double least_dwell = 0.3;
  if (std::exchange(version_, plan_.version) != plan_.version) changed_at_ = game.now();
  plan_.stance = stance_for(game.situation.holder);
  if (game.now() - changed_at_ < least_dwell) return;
  const Roles roles = best_roles(game);
  // A robot that has missed a team-mate's packets must not drop it for the others, who still hear it.
  const auto is_heard_by_others = [&](const auto& entry) {
    return !roles.contains(entry.first) &&
           std::ranges::any_of(game.plans, [&](const auto& other) { return other.first < game.me; });
  };
  if (roles == plan_.roles || std::ranges::any_of(plan_.roles, is_heard_by_others)) return;
  plan_.roles = roles;
  version_ = ++plan_.version;
  changed_at_ = game.now();
  take_role(game);
  news_ = true;
}

// Team-mates may be playing on with their radios dead, so a ball that others are at is left to them.
Role Tactics::role_when_alone(const Game& game) const {
  const Situation& situation = game.situation;
  const unsigned first_field_player = is_keeper(1) ? 2 : 1;
  if (game.me == first_field_player || !situation.ball) return Role::striker;
  const double near = settings_.tactics.pressure_distance;
  if (situation.ball->position.norm() < near || nearest_opponent_to_ball(situation) > near)
    return Role::striker;
  return game.me % 2 == 0 ? Role::defender : Role::supporter;
}

bool Tactics::must_leave_area(const Game& game) {
  constexpr double margin = 0.05;
  constexpr double break_in_play = 0.5;
  const std::optional<FieldPose>& pose = game.situation.pose;
  const bool inside =
      pose && field_.in_goal_area(pose->position.x < 0 ? End::own : End::their, pose->position, margin);
  if (game.now() - std::exchange(chosen_at_, game.now()) > break_in_play || !inside)
    outside_areas_at_ = game.now();
  return inside &&
         game.now() - outside_areas_at_ >=
             (pose->position.x < 0 ? settings_.tactics.own_area_time : settings_.tactics.their_area_time);
}

Action Tactics::with_ball(const Game& game) const {
  const Situation& situation = game.situation;
  const Action shot{
      .skill = skill::turn_shoot, .least_chance = settings_.tactics.shot_chance, .off_walls = true};
  if (!situation.pose || !situation.holds_ball()) return shot;
  const FieldPoint ball = *situation.ball_on_field();
  const FieldPoint facing = FieldPoint::polar(1, situation.pose->heading);
  const RobotPoint from = situation.ball->position;
  const bool lane_is_free = chance_to_pass(situation, from, from + RobotPoint{1.5, 0}, settings_) > 0.5;
  const bool pressed = nearest_opponent_to_ball(situation) < settings_.tactics.pressure_distance;
  const bool runs_into_wall = !field_.contains(ball + facing * 0.3, -settings_.field.ball_radius) &&
                              std::abs(ball.y) > field_.size().goal_width / 2;
  if (lane_is_free && facing.x > 0.2 && (runs_into_wall || (pressed && ball.x < 0))) return {skill::shoot};
  return shot;
}

Action Tactics::strike(const Game& game) const {
  const Situation& situation = game.situation;
  Action action = go_for_goal(game);
  if (action.skill == skill::turn_shoot || (game.progress.is_running(skill::shoot) && situation.holds_ball()))
    return with_ball(game);
  if (action.skill != skill::go_to_object) return action;
  if (situation.holds_ball() &&
      Shots{situation, settings_, true}.chance_along({1, 0}) >= settings_.tactics.shot_chance)
    return {skill::shoot};
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  const bool has_keeper = plan_.roles.contains(settings_.team_skills.keeper);
  if (ball && has_keeper && field_.in_goal_area(End::own, *ball) &&
      situation.ball->position.norm() > 2 * contact_distance(settings_)) {
    // The keeper clears it. Beside the area the striker is out of its way.
    const double side = std::copysign(field_.size().goal_area_width / 2, situation.pose->position.y);
    return {.skill = skill::stand_by, .position = outside_areas({ball->x + 1, side}, field_, settings_)};
  }
  const bool contested = nearest_opponent_to_ball(situation) < settings_.tactics.pressure_distance;
  action.off_walls = true;
  action.leeway = contested ? settings_.tactics.contested_leeway : settings_.tactics.leeway;
  return action;
}

FieldPoint Tactics::post_for(const Game& game, Role role) const {
  const Situation& situation = game.situation;
  const FieldPoint own = situation.pose->position;
  const FieldPoint rolling_to = situation.pose->from_robot(ball_after(situation, 0.4, settings_).ball);
  const FieldPoint goal = field_.goal_centre(End::own);
  const FieldPoint ball{std::max(rolling_to.x, goal.x + 0.3), rolling_to.y};
  if (role == Role::supporter) return supporter_post(ball, own, field_, settings_);
  std::vector<FieldPoint> others;
  for (const auto& [robot, pose] : situation.teammates) {
    const Role theirs = plan_.role_of(robot);
    if (theirs == Role::keeper || theirs == Role::defender) others.push_back(pose.position);
  }
  if (role == Role::keeper)
    return blocking_post(ball, own, settings_.player_skills.keeper_distance, others, field_, settings_);
  constexpr double share_of_the_way = 0.35;
  const double depth = std::max(settings_.tactics.defender_distance, share_of_the_way * distance(ball, goal));
  return outside_areas(blocking_post(ball, own, depth, others, field_, settings_), field_, settings_);
}

Action Tactics::choose(const Game& game) {
  const Situation& situation = game.situation;
  if (is_keeper(game.me)) {
    Action action = guard_goal(game);
    if (situation.ball_on_field()) action.position = post_for(game, Role::keeper);
    return action;
  }
  // A lost striker plays on for a moment, since the ball may not wait.
  constexpr double longest_play_while_lost = 1;
  if (situation.pose) localised_at_ = game.now();
  if (game.now() - localised_at_ > longest_play_while_lost && !situation.holds_ball() && !game.plans.empty())
    return {skill::seek, Object::own_pose};
  if (must_leave_area(game))
    return {.skill = skill::stand_by, .position = outside_areas(situation.pose->position, field_, settings_)};
  const Role role = game.plans.empty() ? role_when_alone(game) : plan_.role;
  const bool can_shoot = situation.holds_ball() && situation.their_goal && situation.their_goal->x > 0;
  if (role == Role::striker || can_shoot) return strike(game);
  if (!situation.pose) return {skill::seek, Object::own_pose};
  if (!situation.ball) return {skill::seek};
  return {.skill = skill::stand_by, .position = post_for(game, role)};
}

}  // namespace oranje::team
