#pragma once

#include <map>

#include "msgbus/node.hpp"
#include "oranje/base/settings.hpp"
#include "oranje/messages/supervision.pb.h"

namespace oranje {

/// Passes a change of settings that one module took on to all. It holds until that module restarts.
class SettingsRelay {
 public:
  SettingsRelay(msgbus::Node& node, const std::vector<msgbus::ModuleId>& modules);
  SettingsRelay(const SettingsRelay&) = delete;
  SettingsRelay& operator=(const SettingsRelay&) = delete;

 private:
  struct Taker {
    std::uint64_t incarnation = 0;
    std::uint32_t orders = 0;   ///< how many of its orders are in `changes_`
    msgbus::OrderId order = 0;  ///< the last one to it
  };
  void hear(msgbus::ModuleId module, const msg::SettingsChanges& message);
  void tell(msgbus::ModuleId module);

  msgbus::Node& node_;
  std::map<msgbus::ModuleId, Taker> takers_;
  std::vector<std::pair<msgbus::ModuleId, std::string>> changes_;  ///< the oldest first
};

}  // namespace oranje
