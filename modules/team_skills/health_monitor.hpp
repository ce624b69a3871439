#pragma once

#include "msgbus/node.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/supervision.pb.h"
#include "oranje/messages/table.hpp"
#include "oranje/soccer/game.hpp"

namespace oranje::team {

/// Keeps asking the modules below whether they work. One that has not said so for `timeout` seconds is down.
class HealthMonitor {
 public:
  HealthMonitor(msgbus::Node& node, const double& timeout)
      : timeout_{timeout}, skills_{node.now()}, wheels_{node.now()}, kicker_{node.now()} {
    constexpr std::chrono::milliseconds period{200};
    node.subscribe<msg::Heartbeat>([this](const msg::Heartbeat&, msgbus::Time now) { skills_ = now; },
                                   {.to = {.module = module_id::player_skills}});
    node.every(period, [this, &node, call = msgbus::CallOptions{.timeout = 2 * period}](msgbus::Time) {
      node.ask<msg::BaseStatus>(
          [this](const msgbus::Answer<msg::BaseStatus>& base, msgbus::Time now) {
            if (base.value && base.value->fault().empty()) wheels_ = now;
          },
          call);
      node.ask<msg::KickerState>(
          [this](const msgbus::Answer<msg::KickerState>& kicker, msgbus::Time now) {
            if (kicker.value && kicker.value->fitted() && kicker.value->fault().empty()) kicker_ = now;
          },
          call);
    });
  }
  HealthMonitor(const HealthMonitor&) = delete;
  HealthMonitor& operator=(const HealthMonitor&) = delete;

  Health at(msgbus::Time now) const {
    const msgbus::Time since = now - msgbus::seconds(timeout_);
    return {std::min(skills_, wheels_) > since, kicker_ > since};
  }

 private:
  const double& timeout_;
  msgbus::Time skills_, wheels_, kicker_;
};

}  // namespace oranje::team
