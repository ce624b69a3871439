#include "player_skills/player_skills.hpp"

#include <spdlog/spdlog.h>

#include <iostream>
#include <set>
#include <utility>

#include "oranje/messages/convert.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/module.hpp"
#include "oranje/messages/percepts.hpp"
#include "oranje/messages/play.hpp"
#include "oranje/messages/table.hpp"
#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/detail/rule_watch.hpp"
#include "player_skills/skill_runner.hpp"

namespace oranje::skills {
namespace {

/// An order that is not through by then has been overtaken by events.
constexpr std::chrono::milliseconds order_patience{100};

bool is_known(const msg::Act& act) {
  return msg::Act::Skill_IsValid(act.skill()) && msg::Act::Object_IsValid(act.object());
}

msg::Route route_of(const msg::Act& act, const SkillRunner& runner) {
  constexpr int most_points = 50;  // the answer must fit a datagram
  msg::Route route;
  *route.mutable_act() = act;
  for (const FieldPoint point : runner.route()) {
    if (route.points_size() < most_points) fill(route.add_points(), point);
  }
  return route;
}

class PlayerSkills : public Module {
 public:
  explicit PlayerSkills(ModuleContext& context)
      : node_{context.node()},
        settings_{context.settings()},
        started_{node_.now()},
        rules_{context.settings(), node_.address().robot},
        runner_{context.settings(), node_.address().robot, node_.seed(), context.reasons()} {
    context.on_game_state([this, &context](Time) { rules_.hear(call_in(context.game(), started_)); });
    node_.on_order<msg::Act>([this](const msg::Act& act, Time) { return on_act(act); });
    node_.on_question<msg::Route>([this](Time now) {
      if (node_.delivery().from.module == module_id::team_skills) master_heard_ = now;
      return act_ ? route_of(*act_, runner_) : msg::Route{};
    });
    node_.subscribe<msg::WorldState>(
        [this](const msg::WorldState& world, Time now) { on_world(world, now); });
    node_.subscribe<msg::Percepts>(
        [this](const msg::Percepts& percepts, Time now) { on_percepts(percepts, now); });
  }

 private:
  double seconds_at(Time time) const { return msgbus::to_seconds(time - started_); }

  msgbus::Verdict on_act(const msg::Act& act) {
    const std::optional<std::string> objection =
        is_known(act) ? runner_.begin(from_message(act)) : "unknown skill or object";
    const bool from_team_skills = node_.delivery().from.module == module_id::team_skills;
    if (objection && !from_team_skills) return msgbus::Verdict::refuse(*objection);
    // Team skills have given up the old action, whatever becomes of the new one.
    node_.abort_task(task_, "another action took over");
    under_orders_ = from_team_skills;
    if (objection) {
      act_.reset();
      constexpr std::size_t most_warnings = 16;
      if (refusals_.size() < most_warnings && refusals_.insert(*objection).second)
        std::cerr << "robot " + std::to_string(node_.address().robot) + " refuses an action: " + *objection +
                         '\n';
      return msgbus::Verdict::refuse(*objection);
    }
    act_ = act;
    task_ = node_.start_task([this](Time) {
      act_.reset();
      under_orders_ = false;
      drive({});
    });
    return msgbus::Verdict::accept();
  }

  void on_world(const msg::WorldState& world, Time now) {
    constexpr std::chrono::milliseconds stale{200};
    constexpr std::chrono::milliseconds master_silence{250};
    Situation situation = situation_in(world, seconds_at(now));
    rules_.follow(situation);
    if (now - msgbus::time_from_ns(world.time_ns()) > stale) return;
    // A strategy that orders nothing at a stoppage must still have its robots in lawful places.
    const bool is_blind = world.blind_for() > settings_.player_skills.blind_time;
    const bool lines_up =
        !act_ && under_orders_ && !is_blind && now - master_heard_ < master_silence &&
        (situation.call.phase == Phase::positioning || situation.call.phase == Phase::parking);
    if (lines_up) runner_.begin({skill::go_to_object});
    if (!act_ && !lines_up) return;
    const bool was_freeing = runner_.is_freeing_itself();
    const bool had_given_up = runner_.has_given_up();
    const Move move = is_blind ? Move{.failure = "the camera gives no frames"} : runner_.perform(situation);
    // The last command of an action runs out by itself, unless the next action follows at once.
    drive(move.wheels);
    if (runner_.is_freeing_itself() && !was_freeing) cue(msg::Cue::BUMPED);
    if (runner_.has_given_up() && !had_given_up) spdlog::warn("{}", move.failure);
    if (move.let_go) let_go();
    if (move.kick > 0) kick(move.kick, move.lob);
    end_action_if_over(move);
  }

  void end_action_if_over(const Move& move) {
    if (!act_ || (!move.done && move.failure.empty())) return;
    move.failure.empty() ? node_.finish_task(task_) : node_.abort_task(task_, move.failure);
    act_.reset();
  }

  // Possession comes straight from vision: the world model is told when the ball comes and goes.
  void on_percepts(const msg::Percepts& message, Time now) {
    constexpr std::chrono::milliseconds repeat{250};
    Percepts percepts = from_message(message);
    const unsigned camera = percepts.camera;
    const bool holding = std::ranges::any_of(
        percepts.balls, [&](const SeenObject& ball) { return is_held(ball.position, settings_); });
    runner_.see(std::move(percepts),
                seconds_at(std::clamp(msgbus::time_from_ns(message.time_ns()), started_, now)));
    if (holding && (!told_holding_ || now - *told_holding_ >= repeat)) {
      told_holding_ = now;
      holding_camera_ = camera;
      cue(msg::Cue::HOLDING);
    } else if (!holding && told_holding_ && camera == holding_camera_) {
      told_holding_.reset();
      cue(msg::Cue::RELEASED);
    }
  }

  void kick(double strength, bool lob) {
    if (std::exchange(kicking_, true)) return;
    msg::Kick order;
    order.set_strength(static_cast<float>(std::min(strength, 1.0)));
    order.set_lob(lob);
    const auto on_report = [this, task = task_, ending = runner_.after_kick()](
                               const msgbus::OrderReport& report, Time) {
      kicking_ = false;
      if (report.state != msgbus::OrderState::done) return;
      cue(msg::Cue::KICKED);
      if (task == task_) end_action_if_over(ending);
    };
    node_.order(order, on_report, {.timeout = order_patience});
  }

  void drive(Twist wheels) {
    msg::Drive order;
    order.set_forward(static_cast<float>(wheels.forward));
    order.set_turn(static_cast<float>(wheels.turn));
    order.set_left(static_cast<float>(wheels.left));
    node_.order(order, {}, {.timeout = order_patience});
  }

  void let_go() {
    msg::LetGo order;
    order.set_duration(static_cast<float>(msgbus::to_seconds(order_patience)));
    node_.order(order, {}, {.timeout = order_patience});
  }

  void cue(msg::Cue::Event event) {
    msg::Cue order;
    order.set_event(event);
    node_.order(order, {}, {.timeout = order_patience});
  }

  msgbus::Node& node_;
  Config settings_;
  Time started_;
  detail::RuleWatch rules_;
  SkillRunner runner_;
  std::optional<msg::Act> act_;
  bool under_orders_ = false;  ///< of team skills, which have neither called them off nor fallen silent
  Time master_heard_;
  msgbus::TaskId task_ = 0;
  std::set<std::string> refusals_;
  bool kicking_ = false;
  std::optional<Time> told_holding_;
  unsigned holding_camera_ = 0;
};

}  // namespace
}  // namespace oranje::skills

oranje::msg::Route oranje::plan_route(const msg::Act& act, const msg::WorldState& world,
                                      const Settings& all) {
  Reasons unheard;
  skills::SkillRunner runner{all, 0, 0, unheard};
  if (skills::is_known(act) && !runner.begin(from_message(act))) runner.perform(situation_in(world, 0));
  return skills::route_of(act, runner);
}

void oranje::register_player_skills(Registry& registry) {
  skills::register_skills(registry);
  registry.module<skills::PlayerSkills>("player_skills", Layer::action, module_id::player_skills);
}
