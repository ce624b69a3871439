#pragma once

#include <map>

#include "msgbus/node.hpp"
#include "oranje/base/settings.hpp"
#include "oranje/messages/supervision.pb.h"

namespace oranje {

/// Answers SettingsText with the lines that `lines` gives.
void tell_settings(msgbus::Node& node, std::function<Words()> lines);

/// A running module's settings. It takes orders to change them, and tells the supervisor, which passes the
/// changes on to every other module.
class LiveSettings {
 public:
  LiveSettings(msgbus::Node& node, const Settings& settings);
  LiveSettings(const LiveSettings&) = delete;
  LiveSettings& operator=(const LiveSettings&) = delete;

  const Settings& current() const { return current_; }
  void follow(Words sections, msgbus::TimeHandler handler);
  /// Publishes the changes that this module took, once the supervisor listens.
  void tell_changes();

 private:
  struct Follower {
    Words sections;
    msgbus::TimeHandler handler;
  };
  msgbus::Verdict change(const Words& assignments, msgbus::Time now);
  /// Lays the assignments over `base`, all or none.
  msgbus::Verdict apply(Settings base, const Words& assignments, msgbus::Time now);

  msgbus::Node& node_;
  const Settings at_start_;
  Settings current_;
  std::vector<Follower> followers_;
  msg::SettingsChanges taken_;
  std::uint32_t orders_ = 0;
  bool has_news_ = true;
};

}  // namespace oranje
