#include "oranje/soccer/detail/rule_watch.hpp"

#include <utility>

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::detail {

void RuleWatchSettings::declare(Declarations& declared) {
  declared.number("spot_tolerance", spot_tolerance, 1.2, {0.1, 10}, "m",
                  "A ball this near to where the rules put it has been put down");
  declared.number("spot_memory", spot_memory, 1, {0.1, 60}, "s",
                  "How long a set piece's spot is trusted without sight of the ball");
  declared.number("rolled_for", rolled_for, 0.08, {0, 2}, "s",
                  "How long the ball must be seen off its spot to be in play");
  declared.number("restart_speed", restart_speed, 2, {0.1, 30}, "m/s",
                  "A ball that leaves its spot this fast has been kicked, however short its way so far");
  declared.number("out_margin", out_margin, 0.15, {0, 5}, "m",
                  "A ball that seems this far over the line is out");
  declared.number("touch_margin", touch_margin, 0.12, {0, 2}, "m",
                  "A robot this near to the ball has touched it");
  declared.number("stopwatch_doubt", stopwatch_doubt, 0.2, {0, 5}, "s",
                  "The referee's stopwatch may have started this much later");
  declared.number("control_time", control_time, 0.17, {0, 2}, "s",
                  "A team-mate that holds the ball alone this long has had it");
  declared.number("kick_time", kick_time, 0.3, {0, 2}, "s",
                  "So has one from whose front the ball shoots away within this time");
  declared.number("kick_speed", kick_speed, 3.5, {0.1, 30}, "m/s", "At this speed or more");
  declared.number("opponent_time", opponent_time, 0.12, {0, 5}, "s",
                  "An opponent that is with the ball this long has had it");
  declared.number("opponent_reach", opponent_reach, 1.2, {0.1, 5}, "factor",
                  "On world_model.possession_distance, for that");
  declared.number("opponent_slip", opponent_slip, 2, {0.1, 20}, "factor",
                  "On world_model.possession_speed, for that");
}

void RuleWatch::hear(const Call& call) {
  call_ = call;
  mate_has_had_ball_ = false;
  last_holder_ = 0;
  ruling_.ball_in_play = call.phase == Phase::playing && (!settings_.rules.robots_place_themselves() ||
                                                          time_to_take(call, settings_.rules) < 0);
  on_spot_at_ = HUGE_VAL;
  has_taken_it_ = false;
  ruling_.may_touch = true;
  if (call.phase != Phase::playing) ruling_.spot.reset();
}

// A ball that is not where the rules put it has yet to be carried there.
void RuleWatch::follow_spot(const Situation& situation, double elapsed) {
  constexpr double smoothing_time = 0.3;
  constexpr double same_spot = 0.5;
  std::optional<FieldPoint>& spot = ruling_.spot;
  if (!situation.pose) spot.reset();  // it may have been seen from a wrong pose
  if (call_.piece == SetPiece::kickoff || call_.is_from_the_spot())
    spot = expected_spot(call_, {}, field_, settings_);
  if (!spot) spot_missed_at_ = situation.time;
  // A first sight from afar is too rough to judge by.
  const bool is_settled =
      call_.phase == Phase::playing && situation.time - spot_missed_at_ > values_.spot_memory;
  if (spot && (is_settled || call_.piece == SetPiece::kickoff || call_.is_from_the_spot())) return;
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  if (ball && situation.ball->age < values_.spot_memory / 2 &&
      distance(*ball, expected_spot(call_, *ball, field_, settings_)) < values_.spot_tolerance) {
    const bool is_same = spot && distance(*spot, *ball) < same_spot;
    spot = is_same ? *spot + (*ball - *spot) * std::min(elapsed / smoothing_time, 1.0) : *ball;
    spot_seen_at_ = situation.time;
  }
  if (situation.time - spot_seen_at_ > values_.spot_memory) spot.reset();
}

bool RuleWatch::has_been_taken(const Situation& situation) {
  const double now = situation.time;
  if (now - call_.since > time_to_take(call_, settings_.rules) + values_.stopwatch_doubt) return true;
  const std::optional<FieldPoint> ball = situation.ball_on_field();
  const double rolled =
      ball && ruling_.spot && call_.piece != SetPiece::shoot_out ? distance(*ball, *ruling_.spot) : 0;
  const bool has_rolled = rolled >= settings_.rules.least_kick + settings_.passing.margin / 2 ||
                          (rolled > settings_.rules.restart_ball_travel &&
                           situation.time - spot_missed_at_ > values_.spot_memory &&
                           situation.ball->velocity.norm() > values_.restart_speed);
  on_spot_at_ = has_rolled ? std::min(on_spot_at_, now) : now;
  return now - on_spot_at_ > values_.rolled_for;
}

void RuleWatch::follow_taker(const Situation& situation) {
  if (!ruling_.ball_in_play) {
    has_taken_it_ = has_taken_it_ || (call_.has_own_taker() && situation.holds_ball());
    return;
  }
  // If the time has run out with the ball still in its handlers, there was no kick.
  if (std::exchange(has_taken_it_, false))
    ruling_.may_touch = situation.time - call_.since > time_to_take(call_, settings_.rules);
  const auto touches = [&](const Situation::Robot& robot) {
    return distance(robot.position, situation.ball->position) <
           contact_distance(settings_) + values_.touch_margin;
  };
  if (situation.holder == Holder::teammate || situation.holder == Holder::opponent ||
      (situation.ball && std::ranges::any_of(situation.robots, touches)))
    ruling_.may_touch = true;
}

void RuleWatch::follow_keeper(const Situation& situation) {
  ruling_.stand_in = 0;
  const TeamSettings& team = settings_.team_skills;
  if (team.keeper == 0 || team.is_keeper(me_) || is_keeper_on(situation, field_, settings_)) return;
  const auto is_in_goal = [&](const FieldPose& pose) {
    return field_.contains(pose.position) &&
           field_.in_goal_area(End::own, pose.position, settings_.body.radius);
  };
  if (situation.pose && is_in_goal(*situation.pose)) ruling_.stand_in = me_;
  for (const auto& [robot, pose] : situation.teammates) {
    if (is_in_goal(pose)) ruling_.stand_in = robot;
  }
}

// A ball that is played on at once has been held too briefly to tell by that.
bool RuleWatch::has_mate_kicked(const Situation& situation) const {
  const auto mate = situation.teammates.find(last_holder_);
  if (mate == situation.teammates.end() || !situation.ball || !situation.pose) return false;
  const RobotPoint ball = mate->second.to_robot(*situation.ball_on_field());
  const FieldPoint velocity = situation.pose->direction_from_robot(situation.ball->velocity);
  return situation.time - last_held_at_ < values_.kick_time && std::abs(ball.y) < settings_.body.radius &&
         velocity.dot(FieldPoint::polar(1, mate->second.heading)) > values_.kick_speed;
}

// A needless pass costs less than a goal that does not count, so a slow ball beside an opponent counts as
// theirs, and one that two team-mates touch as neither's.
void RuleWatch::follow_possession(const Situation& situation) {
  const PossessionSettings& possession = settings_.world_model;
  bool is_theirs = situation.holder == Holder::opponent;
  int touching = 0;
  if (const std::optional<Situation::Ball>& ball = situation.ball) {
    const double touch = contact_distance(settings_) + 2 * possession.hold_margin;
    touching = ball->position.norm() < touch ? 1 : 0;
    for (const Situation::Robot& robot : situation.robots) {
      const double gap = distance(robot.position, ball->position);
      touching += gap < touch ? 1 : 0;
      is_theirs = is_theirs || (situation.holder == Holder::nobody && !robot.is_teammate &&
                                gap < values_.opponent_reach * possession.possession_distance &&
                                distance(robot.velocity, ball->velocity) <
                                    values_.opponent_slip * possession.possession_speed);
    }
  }
  const bool mate_controls =
      situation.holder == Holder::teammate && situation.holder_id != me_ && touching < 2;
  const unsigned controller = mate_controls ? situation.holder_id : 0;
  if (std::exchange(controller_, controller) != controller) controlled_since_ = situation.time;
  if (mate_controls && situation.time - controlled_since_ >= values_.control_time) mate_has_had_ball_ = true;
  if (situation.holder == Holder::teammate && situation.holder_id != me_)
    std::tie(last_holder_, last_held_at_) = std::pair{situation.holder_id, situation.time};
  if (has_mate_kicked(situation)) mate_has_had_ball_ = true;
  if (!is_theirs) not_theirs_at_ = situation.time;
  if (situation.time - not_theirs_at_ > values_.opponent_time) mate_has_had_ball_ = false;
}

void RuleWatch::follow(Situation& situation) {
  constexpr double in_sight = 0.2;
  const double elapsed = situation.time - std::exchange(followed_at_, situation.time);
  if (const std::optional<FieldPoint> ball = situation.ball_on_field()) {
    // A ball that is out of sight rolls on in the model, and the referee goes by where it left the field.
    if (field_.contains(ruling_.last_ball) || field_.contains(*ball) || situation.ball->age < in_sight)
      ruling_.last_ball = *ball;
    ruling_.ball_known_at = situation.time;
  }
  const bool playing = call_.phase == Phase::playing;
  if (!ruling_.ball_in_play && (playing || call_.phase == Phase::positioning)) {
    follow_spot(situation, elapsed);
    ruling_.ball_in_play = playing && has_been_taken(situation);
  }
  if (settings_.rules.robots_place_themselves()) {
    if (playing) follow_taker(situation);
    follow_keeper(situation);
    const std::optional<FieldPoint> ball = situation.ball_on_field();
    ruling_.ball_is_out = ruling_.ball_in_play && !settings_.field.walled && ball &&
                          !field_.contains(*ball, settings_.field.ball_radius + values_.out_margin);
  }
  if (settings_.rules.goal_needs_pass() && playing) follow_possession(situation);
  ruling_.may_score = !settings_.rules.goal_needs_pass() || mate_has_had_ball_;
  stamp(situation);
}

}  // namespace oranje::detail
