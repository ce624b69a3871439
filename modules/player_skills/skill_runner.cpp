#include "player_skills/skill_runner.hpp"

#include <utility>

#include "oranje/soccer/ball_handling.hpp"
#include "player_skills/holonomic/skills.hpp"
#include "player_skills/reflexes.hpp"

namespace oranje::skills {
namespace {

/// A gap this long between steps means that the robot has been doing nothing.
constexpr double idle_gap = 0.5;

}  // namespace

std::optional<std::string> objection_to(const Action& action, const Config& settings) {
  const std::string& skill = action.skill;
  if (skill.empty()) return "the order names no skill";
  if (!std::isfinite(action.heading.value_or(0) + action.angle.value_or(0) + action.speed + action.leeway +
                     action.least_chance + action.keep_off) ||
      std::min({action.speed, action.leeway, action.least_chance, action.keep_off}) < 0)
    return "a number is negative or not finite";
  if (action.position &&
      !Field{settings.field}.contains(*action.position, settings.world_model.off_field_margin))
    return "the position must be on the field or near it";
  if (!action.position && (skill == skill::go_to || skill == skill::dribble || skill == skill::aim_and_pass))
    return "this skill needs a position";
  if (skill == skill::turn && !action.heading && !action.angle)
    return "this skill needs a heading or an angle";
  if (action.object == Object::own_pose && skill != skill::seek) return "the own pose can only be sought";
  if (skill == skill::dribble_to_object && action.object == Object::ball)
    return "this skill needs a goal as its object";
  return std::nullopt;
}

void SkillRunner::begin(const Action& action, double now) {
  if (action.skill != action_.skill || !last_ || now - last_->time > idle_gap) {
    memory_ = {.started = now, .ball_held_at = memory_.ball_held_at, .ball_side = memory_.ball_side};
  }
  memory_.turned = 0;
  action_ = action;
}

void SkillRunner::see(Percepts frame, double captured) {
  const unsigned camera = frame.camera;
  frames_[camera] = {std::move(frame), captured};
}

// Only a ball that is plainly free ends a dribble, so the robot never counts from later than the referee.
void SkillRunner::note_catch(const Situation& situation, double elapsed) {
  constexpr double plainly_free = 0.2;
  if (situation.holds_ball()) {
    if (!caught_.place && situation.pose) caught_ = {situation.pose->position, situation.time};
    caught_.backwards += std::max(-situation.velocity.forward, 0.0) * elapsed;
  } else if (!situation.ball ||
             situation.ball->position.norm() > contact_distance(settings_) + plainly_free) {
    caught_ = {};
  }
}

Move SkillRunner::run_skill(const Situation& situation) {
  pilot_.route().clear();
  planned_from_ = situation.pose;
  const Context context{action_, situation, settings_, field_, pilot_, memory_, caught_};
  if (holonomic::suits(settings_)) return holonomic::perform(context);
  if (action_.skill == skill::turn) return turn(context);
  if (action_.skill == skill::turn_to_object) return turn_to_object(context);
  if (action_.skill == skill::shoot) return shoot(context);
  if (action_.skill == skill::turn_shoot) return turn_shoot(context);
  if (action_.skill == skill::go_to) return go_to(context);
  if (action_.skill == skill::go_to_object)
    return action_.object == Object::ball ? chase(context) : go_to_goal(context);
  if (action_.skill == skill::seek) return seek(context);
  if (action_.skill == skill::dribble || action_.skill == skill::dribble_to_object) return dribble(context);
  if (action_.skill == skill::aim_and_pass) return aim_and_pass(context);
  if (action_.skill == skill::intercept) return intercept(context);
  if (action_.skill == skill::keep_goal) return keep_goal(context);
  return stand_by(context);
}

std::vector<FieldPoint> SkillRunner::route() const {
  std::vector<FieldPoint> points;
  if (!planned_from_) return points;
  for (const RobotPoint point : pilot_.route()) points.push_back(planned_from_->from_robot(point));
  return points;
}

void SkillRunner::apply_reflexes(Move& move, const Situation& situation) const {
  constexpr double oldest_frame = 0.3;
  for (const auto& [camera, frame] : frames_) {
    const double age = situation.time - frame.captured;
    if (age > oldest_frame) continue;
    const Step since = situation.velocity.over(age);
    if (holonomic::suits(settings_)) {
      std::vector<RobotPoint> robots;
      robots.reserve(frame.percepts.obstacles.size());
      for (const SeenObject& robot : frame.percepts.obstacles)
        robots.push_back(since.to_robot(robot.position));
      move.wheels = holonomic::spare(move.wheels, robots, settings_);
      continue;
    }
    move.wheels = avoid_collision(move.wheels, situation.velocity, frame.percepts, since, settings_);
    if (can_kick(situation, settings_)) {
      const Step at_kick = since.moved({{}, kick_direction(situation, 1, settings_).angle()});
      if (sees_open_goal(frame.percepts, at_kick, settings_)) move.kick = 1;
    }
  }
}

Move SkillRunner::perform(const Situation& situation) {
  const bool goes_on = last_ && situation.time - last_->time <= idle_gap;
  if (!goes_on) caught_ = {};
  note_catch(situation, goes_on ? situation.time - last_->time : 0);
  if (goes_on) {
    memory_.turned += situation.pose && last_->pose
                          ? wrap_angle(situation.pose->heading - last_->pose->heading)
                          : situation.velocity.turn * (situation.time - last_->time);
  }
  last_ = {.time = situation.time, .pose = situation.pose};
  // A robot that seeks something else turns on past the ball.
  if (situation.ball && action_.skill != skill::seek)
    memory_.ball_side = std::copysign(1.0, situation.ball->position.y);
  if (situation.holds_ball()) memory_.ball_held_at = situation.time;

  Move move = run_skill(situation.after(settings_.player_skills.latency));
  const std::optional<Twist> way_out = stuck_watch_.overrule(move.wheels, situation);
  if (way_out) move = {.wheels = *way_out, .kick = move.kick, .lob = move.lob};
  if (std::exchange(freeing_, way_out.has_value()) && !way_out) move.failure = stuck_reason;
  apply_reflexes(move, situation);
  return move;
}

}  // namespace oranje::skills
