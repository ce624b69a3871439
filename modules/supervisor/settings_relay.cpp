#include "supervisor/settings_relay.hpp"

#include <spdlog/spdlog.h>

namespace oranje {

SettingsRelay::SettingsRelay(msgbus::Node& node, const std::vector<msgbus::ModuleId>& modules) : node_{node} {
  for (const msgbus::ModuleId module : modules) {
    node.subscribe<msg::SettingsChanges>(
        [this, module](const msg::SettingsChanges& message, msgbus::Time) { hear(module, message); },
        {.to = {.module = module}});
  }
}

void SettingsRelay::hear(msgbus::ModuleId module, const msg::SettingsChanges& message) {
  const auto before = changes_;
  Taker& taker = takers_[module];
  if (taker.incarnation != node_.delivery().incarnation) {
    taker = {node_.delivery().incarnation};
    std::erase_if(changes_, [&](const auto& each) { return each.first == module; });
  }
  const std::uint32_t known = taker.orders;
  for (const msg::SettingsChanges::Change& change : message.changes()) {
    if (change.order() <= known) continue;
    const std::string key = change.assignment().substr(0, change.assignment().find('=')) + '=';
    std::erase_if(changes_, [&](const auto& each) { return each.second.starts_with(key); });
    changes_.emplace_back(module, change.assignment());
    taker.orders = std::max(taker.orders, change.order());
  }
  for (const auto& [each, its] : takers_) {
    if (changes_ != before || (each == module && !changes_.empty())) tell(each);
  }
}

// NOLINTNEXTLINE(misc-no-recursion): the repeat comes with the report
void SettingsRelay::tell(msgbus::ModuleId module) {
  msg::SharedSettings order;
  for (const auto& [taker, assignment] : changes_) order.add_assignments(assignment);
  if (order.ByteSizeLong() > msgbus::max_local_payload_bytes)
    return spdlog::error("too many settings have been changed to pass them on; restart the robot");
  const auto on_report = [this, module](const msgbus::OrderReport& report, msgbus::Time) {
    if (report.state == msgbus::OrderState::refused)
      spdlog::warn("{} keeps its settings: {}", node_.catalogue().module_name(module), report.reason);
    // A module that hangs must get them when it wakes.
    if (report.state == msgbus::OrderState::timed_out) tell(module);
  };
  node_.cancel_order(takers_[module].order);
  takers_[module].order = node_.order(order, on_report, {.to = {.module = module}});
}

}  // namespace oranje
