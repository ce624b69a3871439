#include "supervisor/announcer.hpp"

namespace oranje {

using std::chrono_literals::operator""s;

Announcer::Announcer(msgbus::Node& node, std::function<msg::RobotStatus()> status)
    : node_{node}, status_{std::move(status)} {
  node.every(1s, [this](Time) {
    node_.ask<msg::BaseStatus>(
        [this](const msgbus::Answer<msg::BaseStatus>& base, Time now) { look(base.value, now); });
  });
}

void Announcer::hear_of_pose(bool localised, Time now) {
  if (std::exchange(was_localised_, localised) && !localised) announce(msg::PlaySound::LOST, 5s, now);
}

void Announcer::look(const std::optional<msg::BaseStatus>& base, Time now) {
  const msg::RobotStatus status = status_();
  unsigned restarts = 0;
  bool ready = base && base->fault().empty();
  for (const msg::RobotStatus::Module& module : status.modules()) {
    restarts += module.restarts();
    ready = ready && (module.state() == "running" || module.state() == "stopped");
  }
  if (restarts > restarts_) announce(msg::PlaySound::MODULE_RESTARTED, 5s, now);
  if (ready && !was_ready_) announce(msg::PlaySound::READY, 5s, now);
  if (base && base->battery_low()) announce(msg::PlaySound::LOW_BATTERY, 30s, now);
  restarts_ = restarts;
  was_ready_ = ready;
}

void Announcer::announce(msg::PlaySound::Cue cue, Duration pause, Time now) {
  if (now < quiet_until_.at(cue)) return;
  quiet_until_.at(cue) = now + pause;
  msg::PlaySound order;
  order.set_cue(cue);
  node_.order(order);
}

}  // namespace oranje
