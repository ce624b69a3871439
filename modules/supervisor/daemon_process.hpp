#pragma once

#include "host/child_process.hpp"
#include "host/program.hpp"
#include "supervisor/process_monitor.hpp"

namespace oranje {

/// A module's program. It is given the supervisor's own arguments, so it can take up edited settings files.
class DaemonProcess : public Process {
 public:
  DaemonProcess(const CommonOptions& options, const ProgramSettings& programs, msgbus::ModuleId module);

  void launch(Reading reading) override;
  void begin_check() override;
  std::optional<std::string> take_objection() override;
  void ask_to_stop() override { child_->ask_to_stop(); }
  void kill() override;
  std::optional<std::string> take_exit() override;
  int pid() const override { return child_ ? child_->pid() : place_.holder().value_or(0); }

 private:
  Words command(const char* flag) const;
  bool knows_flags() const;

  msgbus::Place place_;
  Words command_;
  bool is_shipped_;
  std::optional<ChildProcess> child_;
  std::optional<ChildProcess> checker_;
  std::string objection_;
};

}  // namespace oranje
