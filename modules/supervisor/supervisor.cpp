#include "supervisor/supervisor.hpp"

#include <spdlog/spdlog.h>

#include <algorithm>

#include "oranje/soccer/settings.hpp"
#include "supervisor/settings_digest.hpp"

namespace oranje {

using msgbus::Verdict;

Supervisor::Supervisor(msgbus::Node& node, const Settings& settings, const ProcessFactory& make_process,
                       StatusExtras extras)
    : node_{node},
      settings_{settings},
      extras_{std::move(extras)},
      game_{node, modules_, msgbus::seconds(own_.base_station_timeout),
            settings_.get<RuleSettings>().robots_place_themselves()},
      last_check_{node.now()} {
  for (const msgbus::ModuleId module : modules_) {
    const std::string name = catalogue().module_name(module);
    std::unique_ptr<Process> process = make_process(module);
    ProcessMonitor monitor{name, *process, own_};
    Child& child = children_.emplace_back(Child{std::move(process), std::move(monitor)});
    node.subscribe<msg::Heartbeat>(
        [this, &child](const msg::Heartbeat&, Time now) {
          child.monitor.on_heartbeat(node_.delivery().sent, now);
        },
        {.to = {.module = module}});
    if (is_extra(module) || std::ranges::count(own_.modules, name) > 0) child.monitor.start(node.now());
  }
  if (settings_.get<SpeakerSettings>().is_fitted()) announcer_.emplace(node, [this] { return status(); });
  node.subscribe<msg::Localisation>([this](const msg::Localisation& news, Time now) {
    localisation_ = news;
    if (announcer_) announcer_->hear_of_pose(news.localised(), now);
  });
  node.on_question<msg::SettingsDigest, msg::SettingsQuery>(
      [this](const msg::SettingsQuery& query, Time) { return digest_of(settings_, query.prefix()); });
  node.on_order<msg::ControlModule>(
      [this](const msg::ControlModule& order, Time now) { return control(order, now); });
  node.on_question<msg::RobotStatus>([this](Time) { return status(); });
  node.every(std::chrono::milliseconds{40}, [this](Time now) { check(now); });
}

Verdict Supervisor::control(const msg::ControlModule& order, Time now) {
  const auto child = std::ranges::find_if(
      children_, [&](const Child& each) { return each.monitor.name() == order.module(); });
  if (child == children_.end()) return Verdict::refuse("there is no such module");
  if (!msg::ControlModule::Action_IsValid(order.action())) return Verdict::refuse("unknown action");
  if (shutting_down_) return Verdict::refuse("the robot is shutting down");
  if (child->monitor.state() == ModuleState::by_hand) {
    return Verdict::refuse(fmt::format("{} is being run by hand as process {}; end that first",
                                       order.module(), child->monitor.pid()));
  }
  node_.abort_task(child->task, "a later command took over");
  child->task = node_.start_task({});
  child->asked = order.action();
  child->checking_since.reset();
  if (order.action() == msg::ControlModule::STOP) {
    child->monitor.stop(now);
  } else {
    child->process->begin_check();
    child->checking_since = now;
    act_once_checked(*child, now);
  }
  return Verdict::accept();
}

void Supervisor::act_once_checked(Child& child, Time now) {
  if (!child.checking_since || shutting_down_) return;
  std::optional<std::string> objection = child.process->take_objection();
  if (!objection && now - *child.checking_since > msgbus::seconds(own_.start_timeout))
    objection = fmt::format("its settings were not read within {} s", own_.start_timeout);
  if (!objection) return;
  child.checking_since.reset();
  child.failures_before_task = child.monitor.failures();
  if (!objection->empty()) {
    const std::string why = fmt::format("{} is left as it was: {}", child.monitor.name(), *objection);
    spdlog::warn("{}", why);
    node_.abort_task(child.task, why);
  } else if (child.asked == msg::ControlModule::START) {
    child.monitor.start(now);
  } else {
    child.monitor.restart(now);
  }
}

void Supervisor::settle_task(Child& child) {
  if (child.checking_since) return;
  const bool wants_running = child.asked != msg::ControlModule::STOP;
  if (child.monitor.state() == (wants_running ? ModuleState::running : ModuleState::stopped)) {
    node_.finish_task(child.task);
  } else if (wants_running && child.monitor.failures() != child.failures_before_task) {
    node_.abort_task(child.task, child.monitor.name() + ' ' + child.monitor.last_failure());
  }
}

void Supervisor::check(Time now) {
  const bool was_held_up = now - last_check_ > heartbeat_period;
  last_check_ = now;
  bool earlier_ones_stopped = true;
  for (Child& child : children_) {
    if (was_held_up) child.monitor.excuse_silence(now);
    child.monitor.check(now);
    act_once_checked(child, now);
    if (shutting_down_ && earlier_ones_stopped) child.monitor.stop(now);
    earlier_ones_stopped = earlier_ones_stopped && child.monitor.state() == ModuleState::stopped;
    settle_task(child);
  }
}

void Supervisor::shut_down() {
  shutting_down_ = true;
  game_.stop(node_.now());
  check(node_.now());
}

bool Supervisor::has_shut_down() const {
  return std::ranges::all_of(children_, [](const Child& child) {
    return child.monitor.state() == ModuleState::stopped || child.monitor.state() == ModuleState::by_hand;
  });
}

msg::RobotStatus Supervisor::status() const {
  const std::size_t longest_failure = 600 / children_.size();  // the answer must fit a datagram
  msg::RobotStatus status;
  status.set_robot(node_.address().robot);
  *status.mutable_game() = game_.state();
  status.set_base_station_lost(game_.has_lost_base_station());
  if (localisation_) {
    status.set_lost(!localisation_->localised());
    status.set_doubt(localisation_->doubt());
  }
  for (const Child& child : children_) {
    msg::RobotStatus::Module* module = status.add_modules();
    module->set_name(child.monitor.name());
    module->set_pid(child.monitor.pid());
    module->set_state(std::string{to_string(child.monitor.state())});
    module->set_restarts(child.monitor.restarts());
    module->set_last_failure(fmt::format("{:.{}}", child.monitor.last_failure(), longest_failure));
  }
  if (extras_) extras_(status);
  return status;
}

}  // namespace oranje
