#pragma once

#include "oranje/messages/devices.pb.h"
#include "oranje/messages/module.hpp"

namespace oranje {

/// Asks the sound module for a cue when the robot is ready, gets lost, runs low or has restarted a module.
class Announcer {
 public:
  Announcer(msgbus::Node& node, std::function<msg::RobotStatus()> status);
  Announcer(const Announcer&) = delete;
  Announcer& operator=(const Announcer&) = delete;

  void hear_of_pose(bool localised, Time now);

 private:
  void look(const std::optional<msg::BaseStatus>& base, Time now);
  void announce(msg::PlaySound::Cue cue, Duration pause, Time now);

  msgbus::Node& node_;
  std::function<msg::RobotStatus()> status_;
  std::array<Time, msg::PlaySound::Cue_ARRAYSIZE> quiet_until_{};
  unsigned restarts_ = 0;
  bool was_ready_ = false;
  bool was_localised_ = false;
};

}  // namespace oranje
