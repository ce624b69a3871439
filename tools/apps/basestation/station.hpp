#pragma once

#include <iosfwd>

#include "apps/standing_command.hpp"
#include "basestation/box_link.hpp"
#include "basestation/world_report.hpp"
#include "msgbus/node.hpp"

namespace oranje::station {

/// Between the referee box and the robots. It repeats the game state to them, and reports what they see.
class Station {
 public:
  /// `node` must reach the team's network. What happens is written to `progress`.
  Station(msgbus::Node& node, Settings settings, std::ostream& progress);
  Station(const Station&) = delete;
  Station& operator=(const Station&) = delete;

 private:
  struct Robot {
    RobotView view;
    std::optional<msgbus::Time> reported;
    std::optional<msgbus::Time> answered;
    bool present = false;
    std::optional<StandingCommand> command;
  };
  void follow(msgbus::RobotId robot);
  void listen(msgbus::Time now);
  void relay(msgbus::Time now);
  void report(msgbus::Time now);
  double seconds_at(msgbus::Time time) const { return msgbus::to_seconds(time - started_); }

  msgbus::Node& node_;
  Settings settings_;
  std::ostream& progress_;
  msgbus::Time started_;
  BoxLink link_;
  MatchState match_;
  std::map<msgbus::RobotId, Robot> robots_;
};

}  // namespace oranje::station
