// The rule keeper while the ball is not in play.
#include "oranje/soccer/area.hpp"
#include "oranje/soccer/ball_handling.hpp"
#include "player_skills/rule_keeper.hpp"

namespace oranje::skills {
namespace {

constexpr double at_ball = 1.1;
constexpr double standing = 0.3;
constexpr double strolling = 1;

bool someone_lingers(FieldPoint place, double within, double slower_than, const Situation& situation) {
  return std::ranges::any_of(situation.robots, [&](const Situation::Robot& robot) {
    return distance(situation.pose->from_robot(robot.position), place) < within &&
           robot.velocity.norm() < slower_than;
  });
}

}  // namespace

// A team-mate on its parking place or in the technical area is a spare, and one that does not set out has
// lost its turn.
bool RuleKeeper::is_nearest(FieldPoint spot, const Situation& situation) const {
  const auto distance_of = [&](unsigned robot, FieldPoint place) {
    const std::optional<FieldPose> parked = parking_place(robot, situation.call, field_);
    const bool stays_out = (parked && distance(parked->position, place) < settings_.passing.margin) ||
                           !field_.contains(place, field_.size().border);
    const bool is_in_goal = keeps_goal(robot, situation) && field_.in_penalty_area(End::own, place);
    return distance(place, spot) + (stays_out || is_in_goal ? settings_.field.length : 0);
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
  const unsigned in_turn = shoot_out_taker(situation, me_, field_, settings_);
  const bool may_take = call.has_own_taker() && seen && (in_turn == 0 || in_turn == me_) &&
                        !someone_lingers(spot, std::min(at_ball, distance(situation.pose->position, spot)),
                                         strolling, situation);
  if (may_take && wanted.skill == skill::take_restart) {
    lawful_place_.reset();
    wanted.keep_off = off_ball;
    return wanted;
  }
  const bool starts_afar = call.piece == SetPiece::shoot_out && call.phase != Phase::playing;
  const FieldPoint start = starts_afar ? FieldPoint{field_.size().circle_radius / 2, 0} : spot;
  if (may_take && (in_turn == me_ || is_nearest(start, situation))) {
    lawful_place_.reset();
    if (use == BallUse::none && in_turn == 0) return wanted;
    const FieldPoint target =
        wanted.skill == skill::aim_and_pass ? *wanted.position : receiver_place(spot, situation);
    return because("it takes the set piece",
                   {.skill = skill::take_restart, .position = target, .keep_off = off_ball});
  }
  return keep_distance(std::move(wanted), use, spot, situation);
}

// One defender may stay in its penalty area, however near the ball is. Of two, the lower number does.
bool RuleKeeper::may_guard_area(FieldPoint place, const Situation& situation) const {
  const Area area = Area::penalty(field_, End::own);
  const double margin = settings_.passing.margin;
  return situation.call.allows_area_guard() && area.gap(place) < -margin / 2 &&
         Area::goal(field_, End::own).gap(place) > margin / 2 &&
         std::ranges::none_of(situation.teammates, [&](const auto& mate) {
           return !keeps_goal(mate.first, situation) && area.gap(mate.second.position) < 0 &&
                  (mate.first < me_ || area.gap(situation.pose->position) >= 0);
         });
}

// Before the whistle no defender may stand between the ball and an opponent. It goes round the ball, to
// the nearest gap.
FieldPoint RuleKeeper::off_passing_lines(FieldPoint place, FieldPoint spot,
                                         const Situation& situation) const {
  constexpr double step = 0.05;
  constexpr int most_steps = 30;
  const Call& call = situation.call;
  if (call.phase != Phase::positioning || call.ours || call.piece == SetPiece::dropped_ball ||
      call.is_from_the_spot())
    return place;
  const auto blocks = [&](FieldPoint own) {
    return std::ranges::any_of(situation.robots, [&](const Situation::Robot& robot) {
      const FieldPoint opponent = situation.pose->from_robot(robot.position);
      return !robot.is_teammate && distance(opponent, spot) > distance(own, spot) &&
             distance(FieldSegment{spot, opponent}.closest_to(own), own) <
                 contact_distance(settings_) + values_.ball_margin;
    });
  };
  const double nearer_side = std::copysign(step, (place - spot).cross(situation.pose->position - spot));
  for (int steps = 0; steps < most_steps; ++steps) {
    for (const double turn : {nearer_side * steps, -nearer_side * steps}) {
      const FieldPoint moved = steps == 0 ? place : spot + (place - spot).rotated(turn);
      if (!blocks(moved) &&
          (steps == 0 || (field_.contains(moved) &&
                          is_lawful_place(moved, call, spot, values_.ball_margin, field_, settings_))))
        return moved;
    }
  }
  return place;
}

Action RuleKeeper::keep_distance(Action wanted, BallUse use, FieldPoint spot, const Situation& situation) {
  const Call& call = situation.call;
  const double margin = 0.75 * settings_.passing.margin;
  const auto is_lawful = [&](FieldPoint place) {
    return (is_keeper() && field_.in_penalty_area(End::own, place, -margin)) ||
           is_lawful_place(place, call, spot, margin, field_, settings_);
  };
  // At first a robot may cut across, as long as it keeps clear of the ball. Then the whistle may come any
  // time.
  const bool is_late = call.phase == Phase::playing || situation.time - call.since > values_.crossing_time;
  const double keep_off = is_late ? restart_distance(call, settings_) + margin
                                  : 2 * (contact_distance(settings_) + values_.ball_margin);
  const FieldPoint own = situation.pose->position;
  const FieldPoint wished = has_place(wanted) ? *wanted.position : own;
  if (use == BallUse::none && has_place(wanted) && may_guard_area(wished, situation)) {
    wanted.keep_off = contact_distance(settings_) + values_.ball_margin;
    return wanted;
  }
  if (is_late && !is_keeper() && !is_lawful_place(own, call, spot, 0, field_, settings_)) {
    return because("the ball is not in play",
                   {.skill = skill::stand_by,
                    .position = lawful_place(own, call, spot, {}, field_, settings_),
                    .keep_off = 2 * contact_distance(settings_)});
  }
  if (use == BallUse::none && is_lawful(wished) && (has_place(wanted) || !lawful_place_)) {
    // A robot that stands must not back away from a pass.
    if (has_place(wanted) || wanted.skill != skill::stand_by)
      wanted.keep_off = std::max(wanted.keep_off, keep_off);
    if (has_place(wanted)) wanted.position = off_passing_lines(wished, spot, situation);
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
  return because("the ball is not in play", {.skill = skill::stand_by,
                                             .position = off_passing_lines(*lawful_place_, spot, situation),
                                             .keep_off = keep_off});
}

}  // namespace oranje::skills
