#pragma once

#include <functional>
#include <optional>

#include "host/child_process.hpp"
#include "msgbus/replay/replay_link.hpp"
#include "oranje/base/settings.hpp"

namespace oranje {

/// A module's real process, which takes the steps that it is sent and no others: in replay, or in lockstep.
class SteppedProcess {
 public:
  /// `command` runs the module of `place` with --replay or --lockstep. Waiting ends, with an exception, once
  /// `is_interrupted` says so.
  SteppedProcess(msgbus::Place place, Words command, std::function<bool()> is_interrupted);
  ~SteppedProcess();
  SteppedProcess(const SteppedProcess&) = delete;
  SteppedProcess& operator=(const SteppedProcess&) = delete;

  void send(const msgbus::wire::Step& step) { link_.send(step); }
  /// The outputs of the step sent last. Throws std::runtime_error if the process has died.
  msgbus::wire::Step receive();

 private:
  msgbus::Place place_;
  std::function<bool()> is_interrupted_;
  msgbus::ReplayLink link_;
  std::optional<ChildProcess> child_;
};

}  // namespace oranje
