#include "player_skills/skill_runner.hpp"

#include "oranje/base/registry.hpp"
#include "player_skills/locomotion/differential.hpp"
#include "player_skills/locomotion/omni.hpp"

namespace oranje::skills {
namespace {

constexpr double oldest_frame = 0.3;

const char* objection_to(const Action& action, const Locomotion& locomotion) {
  constexpr std::size_t most_parameters = 16;
  double sum = action.heading.value_or(0) + action.angle.value_or(0) + action.speed + action.leeway +
               action.least_chance + action.keep_off;
  for (const auto& [name, value] : action.parameters) sum += value;
  if (action.skill.empty()) return "the order names no skill";
  if (action.parameters.size() > most_parameters) return "an action has at most 16 parameters";
  if (!std::isfinite(sum) ||
      std::min({action.speed, action.leeway, action.least_chance, action.keep_off}) < 0)
    return "a number is negative or not finite";
  if (action.position &&
      !locomotion.field().is_near(*action.position, locomotion.settings().world_model.off_field_margin))
    return "the position must be on the field or near it";
  return action.object == Object::own_pose && action.skill != skill::seek ? "the own pose can only be sought"
                                                                          : nullptr;
}

std::unique_ptr<Steering> steering_for(const Settings& all, std::uint64_t seed) {
  if (all.get<DriveSettings>().moves_sideways() && all.get<BodySettings>().active_handlers)
    return std::make_unique<Omni>(all);
  return std::make_unique<Differential>(all, seed);
}

}  // namespace

SkillRunner::SkillRunner(const Settings& all, unsigned me, std::uint64_t seed, Reasons& reasons)
    : all_{all},
      settings_{all},
      reasons_{reasons},
      steering_{steering_for(all, seed)},
      rule_keeper_{all, me},
      stuck_watch_{settings_},
      contact_reflex_{all},
      lost_search_{all} {}

std::optional<std::string> SkillRunner::begin(const Action& action) {
  if (const char* objection = objection_to(action, *steering_)) return objection;
  if (!registry().has<Skill>(action.skill)) return "there is no skill '" + action.skill.substr(0, 60) + '\'';
  const std::unique_ptr<Skill> skill = registry().make<Skill>(action.skill, all_);
  skill->assign(action, reasons_);
  if (const char* objection = skill->objection()) return objection;
  use_ = skill->ball_use();
  action_ = action;
  return std::nullopt;
}

void SkillRunner::see(Percepts frame, double captured) {
  const unsigned camera = frame.camera;
  frames_[camera] = {std::move(frame), captured};
}

void SkillRunner::follow(const Situation& situation) {
  constexpr double idle_gap = 0.5;  // a longer one between steps means that the robot has been doing nothing
  std::optional<double> elapsed;
  if (last_ && situation.time - last_->time <= idle_gap) elapsed = situation.time - last_->time;
  if (elapsed && action_.angle) {
    *action_.angle -= situation.pose && last_->pose
                          ? wrap_angle(situation.pose->heading - last_->pose->heading)
                          : situation.velocity.turn * *elapsed;
  }
  if (!elapsed || situation.call.since != last_->call.since) {
    // A taker keeps its aim through the whistle.
    if (!elapsed || situation.call.phase != Phase::playing) running_ = {};
    rule_keeper_.restart(situation.time);
  }
  last_ = {.time = situation.time, .pose = situation.pose, .call = situation.call};
  steering_->follow(situation, elapsed);
  lost_search_.follow(situation, elapsed);
  if (situation.pose) has_given_up_ = false;
}

Move SkillRunner::run_skill(const Situation& ahead) {
  if (running_.name != lawful_.skill) {
    running_ = {lawful_.skill, registry().make<Skill>(lawful_.skill, all_)};
    steering_->restart(ahead.time);
  }
  Skill& skill = *running_.skill;
  skill.assign(lawful_, reasons_);
  planned_from_ = ahead.pose;
  steering_->begin_step(ahead, lawful_.keep_off, skill.ball_use() == BallUse::guards);
  Move move = skill.step(ahead, *steering_);
  if (!std::isfinite(move.wheels.forward + move.wheels.turn + move.wheels.left + move.kick))
    return {.failure = "the skill gave a number that is not finite"};
  if (const char* reason = rule_keeper_.reason()) {
    reasons_.note("rule keeper", reason);
    move = {move.wheels, move.kick, move.lob, false, {}, move.let_go};
  }
  return move;
}

// Between walls and coloured goals a lost robot plays on by what it sees, as those of 2001 did.
Move SkillRunner::while_lost(Move wanted, const Situation& situation) {
  constexpr double standing = 0.01;
  if (!settings_.field.coloured_goals) wanted.kick = 0;
  const bool plays_by_sight =
      settings_.field.walled && settings_.field.coloured_goals && (situation.ball || situation.their_goal);
  if (!steering_->wants_a_view() && plays_by_sight) return wanted;
  if (!steering_->wants_a_view() && wanted.wheels.linear().norm() < standing) {
    wanted.wheels = {0, wanted.wheels.turn};
    return wanted;
  }
  if (!wanted.failure.empty()) return {.failure = wanted.failure};
  Percepts view;
  for (const auto& [camera, frame] : frames_) {
    const double age = situation.time - frame.captured;
    if (age > oldest_frame) continue;
    const Step since = situation.velocity.over(age);
    for (const EdgePoint& point : frame.percepts.edges)
      view.edges.push_back({point.edge, since.to_robot(point.position)});
    for (const SeenObject& robot : frame.percepts.obstacles)
      view.obstacles.push_back({since.to_robot(robot.position)});
    view.wall_ahead = view.wall_ahead || frame.percepts.wall_ahead;
  }
  const Move move = lost_search_.step(situation, view);
  has_given_up_ = !move.failure.empty();
  reasons_.note("lost", has_given_up_ ? move.failure : "it looks for its pose");
  return move;
}

Move SkillRunner::perform(const Situation& situation) {
  follow(situation);
  lawful_ = rule_keeper_.amend(action_, use_, situation);
  const Situation ahead = situation.after(settings_.player_skills.latency);
  Move move = run_skill(ahead);

  const std::optional<Twist> way_out = stuck_watch_.overrule(move.wheels, situation);
  if (way_out) move = {.wheels = *way_out, .kick = move.kick, .lob = move.lob};
  if (std::exchange(freeing_, way_out.has_value()) && !way_out) move.failure = stuck_reason;
  if (settings_.rules.forbids_pushing()) move.wheels = contact_reflex_.restrain(move.wheels, situation);
  steering_->restrain(move, rule_keeper_.is_keeper());
  if (!situation.pose) move = while_lost(std::move(move), situation);
  for (const auto& [camera, frame] : frames_) {
    const double age = situation.time - frame.captured;
    if (age <= oldest_frame) steering_->react(move, situation, frame.percepts, situation.velocity.over(age));
  }
  if (!rule_keeper_.allows(move, situation)) move.kick = 0;
  return move;
}

Move SkillRunner::after_kick() const {
  if (use_ == BallUse::guards) return {};
  if (const char* reason = rule_keeper_.reason())
    return {.failure = std::string{"the rule keeper kicked: "} + reason};
  if (use_ == BallUse::kicks) return {.done = true};
  return {.failure = steering_->moves_sideways() ? "the robot had to let the ball go"
                                                 : "the robot shot at the open goal"};
}

std::vector<FieldPoint> SkillRunner::route() const {
  std::vector<FieldPoint> points;
  if (!planned_from_) return points;
  for (const RobotPoint point : steering_->route()) points.push_back(planned_from_->from_robot(point));
  return points;
}

}  // namespace oranje::skills
