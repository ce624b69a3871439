#pragma once

#include <array>
#include <list>

#include "console/live/live_robot.hpp"
#include "host/program.hpp"

namespace oranje::console {

/// Finds the robots: either those on the team's network, or those of a bus on this machine with a simulated
/// away team. Never both, so that a simulation cannot hide a real robot of the same number.
class RobotFinder {
 public:
  using Team = std::map<int, LiveRobot>;
  RobotFinder(const CommonOptions& options, bool only_network);

  /// Takes the answers that have come, and now and then looks for new robots.
  void work();
  /// Home or away. It includes robots of the network that have never answered.
  Team& team(std::size_t index);
  /// Throws std::invalid_argument if there is no such robot.
  LiveRobot& robot(const Focus& focus);
  /// Null unless a simulated match is running.
  RobotConnection* simulator() { return has_simulator_ ? &*simulator_ : nullptr; }
  /// Why robots may be missing; empty if nothing is known to be wrong.
  std::string trouble() const;

 private:
  struct Opened {
    std::shared_ptr<msgbus::Endpoint> endpoint;
    msgbus::Time used;
  };
  void search();
  void search_machine();
  void search_network();
  std::optional<msgbus::RobotId> other_gateway() const;
  std::shared_ptr<msgbus::Endpoint> open(const std::string& bus, int robot);

  CommonOptions options_;
  NetworkSettings network_;
  bool only_network_;
  std::unique_ptr<msgbus::Gateway> gateway_;
  std::optional<msgbus::RobotId> posing_as_;
  std::list<Opened> endpoints_;
  std::array<Team, 2> teams_;
  std::optional<RobotConnection> simulator_;
  bool has_simulator_ = false;
  msgbus::Time searched_;
  std::string search_failure_;
};

}  // namespace oranje::console
