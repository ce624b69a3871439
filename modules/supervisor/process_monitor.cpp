#include "supervisor/process_monitor.hpp"

#include <spdlog/spdlog.h>

#include <array>
#include <cmath>
#include <utility>

namespace oranje {

using msgbus::seconds;

std::string_view to_string(ModuleState state) {
  constexpr std::array names{"starting", "running", "stopping", "waiting", "stopped", "by_hand"};
  return names.at(static_cast<std::size_t>(state));
}

ProcessMonitor::ProcessMonitor(std::string name, Process& process, const SupervisorSettings& settings)
    : name_{std::move(name)}, process_{process}, settings_{settings} {}

bool ProcessMonitor::has_process() const {
  return state_ == ModuleState::starting || state_ == ModuleState::running || state_ == ModuleState::stopping;
}

void ProcessMonitor::enter(ModuleState state, Time now) {
  state_ = state;
  entered_ = now;
  heard_ = now;
}

void ProcessMonitor::start(Time now) {
  wanted_ = true;
  failures_in_a_row_ = 0;
  launch_at_ = now;
  if (state_ != ModuleState::starting && state_ != ModuleState::running) reading_ = Process::Reading::files;
  if (!has_process()) launch(now);
}

void ProcessMonitor::stop(Time now) {
  wanted_ = false;
  if (has_process()) {
    end_process(now);
  } else {
    enter(ModuleState::stopped, now);
  }
}

void ProcessMonitor::restart(Time now) {
  if (has_process()) {
    end_process(now);
  } else {
    ++restarts_;
  }
  start(now);
}

void ProcessMonitor::launch(Time now) {
  try {
    process_.launch(std::exchange(reading_, Process::Reading::last_good));
    enter(ModuleState::starting, now);
  } catch (const std::exception& error) {
    note_failure(error.what(), now);
    enter(ModuleState::waiting, now);
  }
}

void ProcessMonitor::end_process(Time now) {
  if (state_ == ModuleState::stopping) return;
  process_.ask_to_stop();
  enter(ModuleState::stopping, now);
}

void ProcessMonitor::on_heartbeat(Time sent, Time now) {
  if (sent < entered_) return;  // a predecessor's
  if (state_ == ModuleState::starting) {
    spdlog::info("{} is running as process {}", name_, pid());
    enter(ModuleState::running, sent);
  } else if (state_ == ModuleState::stopped) {
    enter(ModuleState::by_hand, sent);
  }
  heard_ = now;
}

void ProcessMonitor::note_failure(const std::string& cause, Time now) {
  const bool was_healthy =
      state_ == ModuleState::running && heard_ - entered_ >= seconds(settings_.healthy_after);
  failures_in_a_row_ = was_healthy ? 1 : failures_in_a_row_ + 1;
  ++failures_;
  const double back_off = failures_in_a_row_ == 1
                              ? 0
                              : std::min(std::ldexp(settings_.first_back_off, failures_in_a_row_ - 2),
                                         settings_.longest_back_off);
  launch_at_ = now + seconds(back_off);
  last_failure_ = cause;
  spdlog::warn("{} {}; restarting it in {:.2f} s", name_, cause, back_off);
}

void ProcessMonitor::on_exit(const std::string& how, Time now) {
  if (state_ != ModuleState::stopping) note_failure(how, now);
  if (!wanted_) spdlog::info("{} has stopped", name_);
  enter(wanted_ ? ModuleState::waiting : ModuleState::stopped, now);
}

void ProcessMonitor::check(Time now) {
  constexpr std::chrono::seconds stop_patience{1};
  if (const std::optional<std::string> how = has_process() ? process_.take_exit() : std::nullopt)
    on_exit(*how, now);

  const double allowed_silence =
      state_ == ModuleState::starting ? settings_.start_timeout : settings_.heartbeat_timeout;
  if (state_ == ModuleState::waiting && now >= launch_at_) {
    ++restarts_;
    launch(now);
  } else if (state_ == ModuleState::stopping && now - entered_ > stop_patience) {
    process_.kill();
  } else if (state_ == ModuleState::by_hand && pid() == 0) {
    enter(ModuleState::stopped, now);
  } else if ((state_ == ModuleState::starting || state_ == ModuleState::running) &&
             now - heard_ > seconds(allowed_silence)) {
    note_failure(fmt::format("sent no heartbeat for {} s", allowed_silence), now);
    process_.kill();
    enter(ModuleState::stopping, now);
  }
}

}  // namespace oranje
