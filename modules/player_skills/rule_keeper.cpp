#include "player_skills/rule_keeper.hpp"

#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/game.hpp"

namespace oranje::skills {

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
  declared.number("duel_reach", duel_reach, 0.45, {0, 3}, "m",
                  "A team-mate and an opponent whose gaps to the ball are under this contest it");
  declared.number("duel_distance", duel_distance, 1.1, {0.3, 5}, "m",
                  "How far a third robot stays from that ball");
  declared.number("crossing_time", crossing_time, 3, {0, 600}, "s",
                  "From a call until a robot leaves unlawful ground by the shortest way, and stays off it");
  declared.number("standing_time", standing_time, 4, {0.5, 600}, "s",
                  "A robot that has stood with the ball this long passes it");
  declared.section("tactics");
  declared.number("own_area_time", own_area_time, 1.5, {0, 600}, "s",
                  "By the rules of 2001, a field player leaves its own goal area after this long");
  declared.number("their_area_time", their_area_time, 6, {0, 600}, "s",
                  "It leaves the opponent's after this long");
}

void RuleKeeper::restart(double now) {
  outside_area_at_ = not_waiting_at_ = standing_since_ = now;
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
  wanted = mind_keeper(std::move(wanted), use, situation);
  if (!situation.ruling.ball_in_play) return at_set_piece(std::move(wanted), use, situation);
  if (!situation.pose) return wanted;

  if (const char* reason = reason_to_leave_ball(situation)) {
    must_pass_ = false;
    if (use != BallUse::none) reason_ = reason;
    wanted = leave_ball(std::move(wanted), use, situation);
    return mind_penalty_areas(std::move(wanted), use == BallUse::guards ? use : BallUse::none, situation);
  }
  if (has_stood_with_ball(situation)) {
    return because(
        "standing with the ball is delay",
        {.skill = skill::aim_and_pass, .position = receiver_place(*situation.ball_on_field(), situation)});
  }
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

// Of two team-mates at a contested ball, the one that has it or is nearer stays.
const char* RuleKeeper::reason_to_leave_ball(const Situation& situation) const {
  if (!situation.ball) return nullptr;
  if (situation.ruling.ball_is_out) return "the ball is out";
  if (!situation.ruling.may_touch) return "another robot must touch the ball first";
  const RobotPoint ball = situation.ball->position;
  const double reach = contact_distance(settings_) + values_.duel_reach;
  const bool opponent_is_at_it = std::ranges::any_of(situation.robots, [&](const Situation::Robot& robot) {
    return !robot.is_teammate && distance(robot.position, ball) < reach;
  });
  const bool mate_is_at_it = std::ranges::any_of(situation.robots, [&](const Situation::Robot& robot) {
    return robot.is_teammate && distance(robot.position, ball) < std::min(reach, ball.norm());
  });
  const bool is_duel = opponent_is_at_it && (mate_is_at_it || situation.holder == Holder::teammate);
  return is_duel && !situation.holds_ball() ? "two robots contest the ball" : nullptr;
}

Action RuleKeeper::leave_ball(Action wanted, BallUse use, const Situation& situation) {
  const FieldPoint own = situation.pose->position;
  const FieldPoint ball = *situation.ball_on_field();
  if (use != BallUse::none && use != BallUse::guards) {
    const bool waits_by_it = situation.ruling.may_touch && !situation.ruling.ball_is_out;
    wanted =
        stand_at(field_.clamp(waits_by_it ? ball + (own - ball).unit() * values_.duel_distance : own, 0));
  }
  wanted.keep_off = std::max(wanted.keep_off, values_.duel_distance - values_.ball_margin);
  return wanted;
}

bool RuleKeeper::has_stood_with_ball(const Situation& situation) {
  constexpr double least_progress = 0.6;
  const bool is_at_ball =
      situation.ball && situation.ball->position.norm() < 1.5 * contact_distance(settings_);
  if (!is_at_ball || distance(situation.pose->position, standing_at_) > least_progress)
    std::tie(standing_at_, standing_since_) = std::pair{situation.pose->position, situation.time};
  return situation.holds_ball() && situation.time - standing_since_ > values_.standing_time;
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
