#pragma once

#include <functional>
#include <list>
#include <memory>

#include "host/program.hpp"
#include "host/settings_files.hpp"
#include "oranje/messages/table.hpp"
#include "oranje/messages/world.pb.h"
#include "supervisor/announcer.hpp"
#include "supervisor/game_keeper.hpp"
#include "supervisor/process_monitor.hpp"
#include "supervisor/settings_relay.hpp"

namespace oranje {

/// Starts a robot's modules, watches their heartbeats and answers for them.
class Supervisor {
 public:
  using ProcessFactory = std::function<std::unique_ptr<Process>(msgbus::ModuleId)>;
  /// Adds what the supervisor itself does not know, such as the state of the recording.
  using StatusExtras = std::function<void(msg::RobotStatus&)>;
  Supervisor(msgbus::Node& node, const Settings& settings, const ProcessFactory& make_process,
             StatusExtras extras = {});

  void bar_play(const std::string& reason) { game_.bar_play(reason, node_.now()); }
  /// Stops play, then one module after the other.
  void shut_down();
  bool has_shut_down() const;

 private:
  struct Child {
    std::unique_ptr<Process> process;
    ProcessMonitor monitor;
    msgbus::TaskId task = 0;
    msg::ControlModule::Action asked = msg::ControlModule::STOP;
    std::optional<Time> checking_since;
    unsigned failures_before_task = 0;
  };
  msgbus::Verdict control(const msg::ControlModule& order, Time now);
  void check(Time now);
  void act_once_checked(Child& child, Time now);
  void settle_task(Child& child);
  msg::RobotStatus status() const;

  msgbus::Node& node_;
  const Settings settings_;
  const SupervisorSettings& own_ = settings_.get<SupervisorSettings>();
  const std::vector<msgbus::ModuleId> modules_ = supervised_modules(settings_.get<ProgramSettings>());
  StatusExtras extras_;
  GameKeeper game_;
  SettingsRelay settings_relay_{node_, modules_};
  std::optional<Announcer> announcer_;
  std::list<Child> children_;
  std::optional<msg::Localisation> localisation_;
  Time last_check_;
  bool shutting_down_ = false;
};

}  // namespace oranje
