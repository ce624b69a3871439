#pragma once

#include <atomic>
#include <optional>

#include "host/child_process.hpp"
#include "msgbus/replay/replay_link.hpp"
#include "oranje/base/settings/settings.hpp"

namespace oranje {

/// A module's real daemon, which takes the steps that it is sent and no others.
class ReplayedProcess {
 public:
  /// Waiting ends, with an exception, once `interrupted` is set.
  ReplayedProcess(msgbus::Place place, const SettingsSources& settings, const std::atomic<bool>& interrupted);
  ~ReplayedProcess();
  ReplayedProcess(const ReplayedProcess&) = delete;
  ReplayedProcess& operator=(const ReplayedProcess&) = delete;

  void send(const msgbus::wire::Step& step) { link_.send(step); }
  /// The outputs of the step sent last. Throws std::runtime_error if the daemon has died.
  msgbus::wire::Step receive();

 private:
  msgbus::Place place_;
  const std::atomic<bool>& interrupted_;
  msgbus::ReplayLink link_;
  std::optional<ChildProcess> child_;
};

}  // namespace oranje
