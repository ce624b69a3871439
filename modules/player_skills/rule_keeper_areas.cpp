// The rule keeper on who may be in the goal and penalty areas.
#include "oranje/soccer/area.hpp"
#include "oranje/soccer/game.hpp"
#include "player_skills/rule_keeper.hpp"

namespace oranje::skills {

// A field player may keep goal only while the keeper is off. One that has broken down there is still on, so
// then the goal is covered from before the penalty area.
Action RuleKeeper::mind_keeper(Action wanted, BallUse& use, const Situation& situation) {
  const int keeper = settings_.team_skills.keeper;
  const bool asks = use == BallUse::guards && keeper != 0 && !settings_.team_skills.is_keeper(me_);
  if (!situation.pose || !asks) {
    stands_in_ = stands_in_ && !situation.pose;
    return wanted;
  }
  const Area goal_area = Area::goal(field_, End::own);
  const bool is_manned = std::ranges::any_of(situation.robots, [&](const Situation::Robot& robot) {
    return goal_area.gap(situation.pose->from_robot(robot.position)) < 0;
  });
  const bool is_first = stands_in_ && goal_area.gap(situation.pose->position) < settings_.body.radius;
  stands_in_ = !is_keeper_on(situation, field_, settings_) && (is_first || !is_manned);
  if (stands_in_) return wanted;
  use = BallUse::none;
  const FieldPoint goal = field_.goal_centre(End::own);
  const FieldPoint way = (situation.ball_on_field().value_or(FieldPoint{}) - goal).unit();
  return because(
      "only the keeper may be in goal",
      stand_at(Area::penalty(field_, End::own)
                   .outside(goal + way * field_.size().penalty_area_depth, 1.5 * settings_.passing.margin)));
}

Action RuleKeeper::mind_goal_areas(Action wanted, const Situation& situation) {
  constexpr double margin = 0.05;
  const std::optional<FieldPose>& pose = situation.pose;
  if (!pose || is_keeper() || !field_.in_goal_area(Area::end_near(pose->position), pose->position, margin)) {
    outside_area_at_ = situation.time;
    return wanted;
  }
  if (situation.time - outside_area_at_ <
      (pose->position.x < 0 ? values_.own_area_time : values_.their_area_time))
    return wanted;
  // Standing by would first turn the robot to the ball, for which there is no time.
  return because("too long in the goal area",
                 {.skill = skill::go_to, .position = outside_goal_areas(pose->position, field_, settings_)});
}

// Who is in the area comes first, and then who is nearer. A nearer one that does not go in loses its turn.
bool RuleKeeper::must_wait_outside(FieldPoint target, const Situation& situation) {
  const End end = Area::end_near(target);
  const Area area = Area::penalty(field_, end);
  const auto is_inside = [&](FieldPoint robot) { return area.gap(robot) < settings_.passing.margin / 2; };
  const FieldPoint own = situation.pose->position;
  int nearer = 0;
  for (const auto& [robot, pose] : situation.teammates) {
    if (end == End::own && keeps_goal(robot, situation)) continue;
    const bool is_nearer = distance(pose.position, target) < distance(own, target);
    if (is_inside(pose.position) && (is_nearer || !is_inside(own))) {
      not_waiting_at_ = situation.time;
      return true;
    }
    nearer += is_nearer && !is_inside(own) ? 1 : 0;
  }
  if (nearer == 0) not_waiting_at_ = situation.time;
  return situation.time - not_waiting_at_ < nearer * values_.turn_time;
}

// One field player may be in a penalty area, for a while, and none in a goal area.
Action RuleKeeper::mind_penalty_areas(Action wanted, BallUse use, const Situation& situation) {
  const double margin = settings_.passing.margin;
  const FieldPoint own = situation.pose->position;
  const bool seeks_ball = use == BallUse::handles || use == BallUse::kicks;
  const FieldPoint ahead = situation.pose->from_robot(situation.velocity.linear() * values_.look_ahead);
  FieldPoint target = has_place(wanted) ? *wanted.position : wanted.skill == skill::stand_by ? own : ahead;
  if (seeks_ball) target = situation.ball_on_field().value_or(own);
  // Behind a fast ball, a robot must brake before the ball is near the area.
  const double room = !seeks_ball ? margin : values_.braking_room + distance(own, ahead) / 2;
  const Area here = Area::penalty_near(field_, own);
  const End end = Area::end_near(target);
  const Area there = Area::penalty(field_, end);
  if (here.gap(own) > margin / 2 || (is_keeper() && own.x < 0)) outside_area_at_ = situation.time;
  if (is_keeper() && (target.x < 0 || use == BallUse::guards)) return wanted;

  if (wanted.skill == skill::stand_by) {
    if (there.gap(target) >= margin) return wanted;
    wanted.position = there.outside(target, margin);
    return because("nobody waits in a penalty area", wanted);
  }
  if (situation.time - outside_area_at_ > settings_.rules.penalty_area_time - values_.time_to_leave)
    return because("too long in the penalty area", stand_at(here.outside(own, 2 * margin)));
  if (there.gap(target) > room || situation.holds_ball()) {
    not_waiting_at_ = situation.time;
  } else if (Area::goal(field_, end).gap(target) < 0 ||
             must_wait_outside(seeks_ball ? target : field_.goal_centre(end), situation)) {
    return because(
        "the area is closed to it",
        stand_at(there.outside(there.gap(own) < margin ? own : field_.clamp(target, 0), 1.5 * margin)));
  }
  return wanted;
}

}  // namespace oranje::skills
