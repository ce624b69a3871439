#include "player_skills/rule_keeper.hpp"

#include "oranje/soccer/area.hpp"
#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/game.hpp"

namespace oranje::skills {
namespace {

constexpr double at_ball = 1.1;
constexpr double standing = 0.3;
constexpr double strolling = 1;

// To other skills, a team's own among them, the position may mean anything.
bool has_place(const Action& action) {
  return action.position && (action.skill == skill::stand_by || action.skill == skill::go_to);
}

bool someone_lingers(FieldPoint place, double within, double slower_than, const Situation& situation) {
  return std::ranges::any_of(situation.robots, [&](const Situation::Robot& robot) {
    return distance(situation.pose->from_robot(robot.position), place) < within &&
           robot.velocity.norm() < slower_than;
  });
}

}  // namespace

void RuleKeeperSettings::declare(Declarations& declared) {
  declared.flag("stops_shots", stops_shots, true, "A robot passes in place of a shot that cannot count");
  declared.number("ball_margin", ball_margin, 0.15, {0, 2}, "m",
                  "Room that a taker or keeper leaves to a ball that is not in play");
  declared.number("time_to_leave", time_to_leave, 3, {0, 600}, "s",
                  "A robot sets out from a penalty area this long before its time is up");
  declared.number("braking_room", braking_room, 1.2, {0, 10}, "m",
                  "Team-mates take turns for a ball this near to a penalty area");
  declared.number("look_ahead", look_ahead, 0.8, {0, 5}, "s",
                  "A skill that names no place is judged by where the robot will be this much later");
  declared.number("turn_time", turn_time, 1.5, {0, 60}, "s",
                  "How long a robot waits for a team-mate that is nearer, there or at a set piece");
  declared.number("post_margin", post_margin, 0.5, {0, 5}, "m",
                  "A kick that passes this near to their goal may go in");
  declared.number("shot_scatter", shot_scatter, 0.08, {0, 1}, "rad", "And it may stray this far on the way");
  declared.number("receiver_reach", receiver_reach, 0.6, {0, 3}, "m",
                  "A team-mate this near to a kick's line makes it a pass");
  declared.number("tap_distance", tap_distance, 5, {0, 40}, "m",
                  "Further from their goal than this, a soft kick is no shot");
  declared.section("tactics");
  declared.number("own_area_time", own_area_time, 1.5, {0, 600}, "s",
                  "By the rules of 2001, a field player leaves its own goal area after this long");
  declared.number("their_area_time", their_area_time, 6, {0, 600}, "s",
                  "It leaves the opponent's after this long");
}

void RuleKeeper::restart(double now) {
  outside_area_at_ = not_waiting_at_ = now;
  lawful_place_.reset();
  must_pass_ = false;
  receiver_ = 0;
}

Action RuleKeeper::because(const char* reason, Action action) {
  reason_ = reason;
  return action;
}

Action RuleKeeper::amend(Action wanted, BallUse use, const Situation& situation) {
  reason_ = nullptr;
  const Phase phase = situation.call.phase;
  if (!settings_.rules.robots_place_themselves()) return mind_goal_areas(std::move(wanted), situation);
  if (phase == Phase::parking || phase == Phase::proving_alive) {
    const std::optional<FieldPose> place = parking_place(me_, situation.call, field_);
    if (use == BallUse::none) return wanted;
    return because("play is stopped", phase == Phase::parking && place && situation.pose
                                          ? Action{skill::stand_by, {}, place->position, place->heading}
                                          : Action{skill::stand_by});
  }
  if (phase != Phase::positioning && phase != Phase::playing) return wanted;
  if (!situation.ruling.ball_in_play) return at_set_piece(std::move(wanted), use, situation);
  if (!situation.pose) return wanted;

  const bool is_shot = wanted.skill == skill::turn_shoot && !wanted.heading && !wanted.angle;
  const bool has_ball = situation.ball && situation.ball->position.norm() < 1.5 * contact_distance(settings_);
  must_pass_ = has_ball && use != BallUse::none &&
               (must_pass_ || (is_shot && !situation.ruling.may_score && stops_shots(situation)));
  if (must_pass_) {
    wanted = because(
        "a goal would not count",
        {.skill = skill::aim_and_pass, .position = receiver_place(*situation.ball_on_field(), situation)});
  } else {
    receiver_ = 0;
  }
  return mind_penalty_areas(std::move(wanted), use, situation);
}

// A team-mate on its parking place is a spare, and one that does not set out has lost its turn.
bool RuleKeeper::is_nearest(FieldPoint spot, const Situation& situation) const {
  const auto distance_of = [&](unsigned robot, FieldPoint place) {
    const std::optional<FieldPose> parked = parking_place(robot, situation.call, field_);
    const bool stays_out = parked && distance(parked->position, place) < settings_.passing.margin;
    const bool keeps_goal = settings_.team_skills.is_keeper(robot) && field_.in_penalty_area(End::own, place);
    return distance(place, spot) + (stays_out || keeps_goal ? settings_.field.length : 0);
  };
  const auto stays_away = [&](FieldPoint mate) {
    return situation.call.phase == Phase::positioning &&
           situation.time - situation.call.since > values_.turn_time &&
           distance(mate, spot) > 1.5 * at_ball &&
           someone_lingers(mate, settings_.body.radius, standing, situation);
  };
  return std::ranges::none_of(situation.teammates, [&](const auto& mate) {
    return distance_of(mate.first, mate.second.position) < distance_of(me_, situation.pose->position) &&
           !stays_away(mate.second.position);
  });
}

Action RuleKeeper::at_set_piece(Action wanted, BallUse use, const Situation& situation) {
  const Call& call = situation.call;
  if (!situation.pose && call.phase == Phase::playing) return because("the robot is lost", {skill::stand_by});
  if (!situation.pose)
    return use == BallUse::none ? wanted : because("the robot is lost", {skill::seek, Object::own_pose});
  const double off_ball = contact_distance(settings_) + values_.ball_margin;
  if (is_keeper()) {
    if (call.is_from_the_spot() && !call.ours && use != BallUse::guards)
      return because("the keeper must be in goal", {.skill = skill::keep_goal, .keep_off = off_ball});
    if (use == BallUse::guards) {
      wanted.keep_off = std::max(wanted.keep_off, off_ball);
      return wanted;
    }
  }
  const std::optional<FieldPoint>& seen = situation.ruling.spot;
  const FieldPoint spot = seen.value_or(expected_spot(call, situation.ruling.last_ball, field_, settings_));
  // A second robot at the ball is a foul, even if the first has broken down or cannot be heard.
  const bool may_take = call.has_own_taker() && seen &&
                        !someone_lingers(spot, std::min(at_ball, distance(situation.pose->position, spot)),
                                         strolling, situation);
  if (may_take && wanted.skill == skill::take_restart) {
    lawful_place_.reset();
    wanted.keep_off = off_ball;
    return wanted;
  }
  const bool starts_afar = call.piece == SetPiece::shoot_out && call.phase != Phase::playing;
  const FieldPoint start = starts_afar ? FieldPoint{field_.size().circle_radius / 2, 0} : spot;
  if (may_take && is_nearest(start, situation)) {
    lawful_place_.reset();
    if (use == BallUse::none) return wanted;
    const FieldPoint target =
        wanted.skill == skill::aim_and_pass ? *wanted.position : receiver_place(spot, situation);
    return because("it takes the set piece",
                   {.skill = skill::take_restart, .position = target, .keep_off = off_ball});
  }
  return keep_distance(std::move(wanted), use, spot, situation);
}

Action RuleKeeper::keep_distance(Action wanted, BallUse use, FieldPoint spot, const Situation& situation) {
  const Call& call = situation.call;
  const double margin = 0.75 * settings_.passing.margin;
  const auto is_lawful = [&](FieldPoint place) {
    return (is_keeper() && field_.in_penalty_area(End::own, place, -margin)) ||
           is_lawful_place(place, call, spot, margin, field_, settings_);
  };
  // Before the whistle a robot may cut across, as long as it keeps clear of the ball.
  const double keep_off = call.phase == Phase::playing
                              ? restart_distance(call, settings_) + margin
                              : 2 * (contact_distance(settings_) + values_.ball_margin);
  const FieldPoint wished = has_place(wanted) ? *wanted.position : situation.pose->position;
  if (use == BallUse::none && is_lawful(wished) && (has_place(wanted) || !lawful_place_)) {
    // A robot that stands must not back away from a pass.
    if (has_place(wanted) || wanted.skill != skill::stand_by)
      wanted.keep_off = std::max(wanted.keep_off, keep_off);
    return wanted;
  }
  if (!lawful_place_ || !is_lawful(*lawful_place_) ||
      someone_lingers(*lawful_place_, 2 * settings_.body.radius, standing, situation) ||
      (has_place(wanted) && distance(*lawful_place_, wished) > 2 * keep_off)) {
    std::vector<FieldPoint> taken;
    taken.reserve(situation.teammates.size());
    for (const auto& [robot, pose] : situation.teammates) taken.push_back(pose.position);
    lawful_place_ = is_lawful(wished) ? wished : lawful_place(wished, call, spot, taken, field_, settings_);
  }
  return because("the ball is not in play",
                 {.skill = skill::stand_by, .position = lawful_place_, .keep_off = keep_off});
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
  return because("too long in the goal area",
                 stand_at(outside_goal_areas(pose->position, field_, settings_)));
}

// Who is in the area comes first, and then who is nearer. A nearer one that does not go in loses its turn.
bool RuleKeeper::must_wait_outside(FieldPoint target, const Situation& situation) {
  const End end = Area::end_near(target);
  const Area area = Area::penalty(field_, end);
  const auto is_inside = [&](FieldPoint robot) { return area.gap(robot) < settings_.passing.margin / 2; };
  const FieldPoint own = situation.pose->position;
  int nearer = 0;
  for (const auto& [robot, pose] : situation.teammates) {
    if (end == End::own && settings_.team_skills.is_keeper(robot)) continue;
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

// A robot that hears no team-mate cannot tell who has had the ball, and has nobody to pass to.
bool RuleKeeper::stops_shots(const Situation& situation) const {
  return values_.stops_shots && !situation.teammates.empty();
}

bool RuleKeeper::allows(const Move& move, const Situation& situation) {
  constexpr double soft = 0.25;
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  if (move.kick <= 0 || !ball || !stops_shots(situation)) return true;
  const bool counts = situation.ruling.may_score &&
                      (!settings_.rules.goal_needs_their_half() || ball->x > settings_.passing.margin / 2);
  if (counts || (situation.call.is_from_the_spot() && !situation.ruling.ball_in_play)) return true;

  const double range = distance(*ball, field_.goal_centre(End::their));
  const RobotPoint leaves =
      situation.velocity.linear() + RobotPoint{move.kick * settings_.player_skills.kick_speed, 0};
  const FieldPoint way = situation.pose->direction_from_robot(leaves).unit();
  const bool is_tap = move.kick < soft && range > values_.tap_distance;
  const bool stops_short = square(leaves.norm()) < 2 * settings_.field.ball_deceleration * range;
  const auto receives = [&](const auto& mate) {
    const FieldPoint offset = mate.second.position - *ball;
    return offset.dot(way) > values_.receiver_reach && offset.dot(way) < range &&
           std::abs(offset.cross(way)) < values_.receiver_reach;
  };
  const bool is_pass = move.kick < 1 && std::ranges::any_of(situation.teammates, receives);
  if (is_tap || stops_short || is_pass ||
      !heads_for_goal(*ball, *ball + way, End::their, values_.post_margin + values_.shot_scatter * range,
                      field_))
    return true;
  must_pass_ = true;
  return false;
}

// The nearest team-mate for whom a pass that is missed ends in neither goal, or else a place down the wing.
FieldPoint RuleKeeper::receiver_place(FieldPoint ball, const Situation& situation) {
  FieldPoint best =
      field_.clamp({ball.x + settings_.passing.shortest, std::copysign(field_.half_width(), ball.y)}, 1);
  if (distance(best, ball) < settings_.passing.shortest) best.y = -best.y;
  double least = HUGE_VAL;
  const unsigned chosen = std::exchange(receiver_, 0);
  for (const auto& [robot, pose] : situation.teammates) {
    const double apart = distance(pose.position, ball);
    const double miss =
        values_.post_margin + values_.shot_scatter * distance(ball, field_.goal_centre(End::their));
    if (apart < settings_.passing.shortest / 2 || !field_.contains(pose.position, settings_.body.radius) ||
        heads_for_goal(ball, pose.position, End::own, values_.post_margin, field_) ||
        heads_for_goal(ball, pose.position, End::their, miss, field_))
      continue;
    const double cost = robot == chosen ? apart / 2 : apart;
    if (cost < least) std::tie(best, least, receiver_) = std::tuple{pose.position, cost, robot};
  }
  return best;
}

}  // namespace oranje::skills
