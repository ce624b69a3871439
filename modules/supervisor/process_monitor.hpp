#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "host/settings.hpp"
#include "msgbus/time.hpp"

namespace oranje {

/// One module's process, as the supervisor handles it. No call blocks.
class Process {
 public:
  virtual ~Process() = default;
  /// After a crash a module takes the settings that it last started on, since a file may be half edited.
  enum class Reading : bool { files, last_good };
  /// Throws if the program cannot be started.
  virtual void launch(Reading reading) = 0;
  /// Begins to find out whether a new process would accept the settings files as they are now.
  virtual void begin_check() = 0;
  /// Once that is known: what is wrong with them, which may be nothing.
  virtual std::optional<std::string> take_objection() = 0;
  virtual void ask_to_stop() = 0;
  virtual void kill() = 0;
  /// How the process ended, once it has. What it left behind is gone by then.
  virtual std::optional<std::string> take_exit() = 0;
  /// The process that runs the module, whoever started it; 0 if there is none.
  virtual int pid() const = 0;
};

enum class ModuleState : std::uint8_t { starting, running, stopping, waiting, stopped, by_hand };
std::string_view to_string(ModuleState state);

/// Keeps one module alive: restarts it when it dies or falls silent, more slowly each time in a row.
class ProcessMonitor {
 public:
  using Time = msgbus::Time;
  ProcessMonitor(std::string name, Process& process, const SupervisorSettings& settings);

  void start(Time now);
  void stop(Time now);
  void restart(Time now);
  void on_heartbeat(Time sent, Time now);
  /// The supervisor itself was held up, so the silence says nothing about the module.
  void excuse_silence(Time now) { heard_ = now; }
  void check(Time now);

  const std::string& name() const { return name_; }
  ModuleState state() const { return state_; }
  int pid() const { return process_.pid(); }
  unsigned restarts() const { return restarts_; }
  unsigned failures() const { return failures_; }
  const std::string& last_failure() const { return last_failure_; }

 private:
  bool has_process() const;
  void enter(ModuleState state, Time now);
  void launch(Time now);
  void end_process(Time now);
  void on_exit(const std::string& how, Time now);
  void note_failure(const std::string& cause, Time now);

  std::string name_;
  Process& process_;
  const SupervisorSettings& settings_;
  ModuleState state_ = ModuleState::stopped;
  bool wanted_ = false;
  Process::Reading reading_ = Process::Reading::files;
  Time entered_;
  Time heard_;
  Time launch_at_;
  unsigned restarts_ = 0;
  unsigned failures_ = 0;
  int failures_in_a_row_ = 0;
  std::string last_failure_;
};

}  // namespace oranje
