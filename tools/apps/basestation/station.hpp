#pragma once

#include <iosfwd>

#include "apps/standing_command.hpp"
#include "basestation/box_link.hpp"
#include "basestation/match_file.hpp"
#include "basestation/world_report.hpp"
#include "msgbus/node.hpp"

namespace oranje::station {

/// Between the referee box and the robots. It repeats the game state to them, and reports what they see.
class Station {
 public:
  /// `node` must reach the team's network. What happens is written to `progress`.
  /// The match is kept in `match_file`, if there is one.
  Station(msgbus::Node& node, Settings settings, std::ostream& progress,
          const std::filesystem::path& match_file = {});
  Station(const Station&) = delete;
  Station& operator=(const Station&) = delete;

 private:
  struct Robot {
    RobotView view;
    std::optional<msgbus::Time> reported;
    std::optional<msgbus::Time> answered;
    std::uint64_t boot = 0;
    bool present = false;
    bool is_being_asked = false;
    Squad::Duty duty = Squad::Duty::plays;
    std::optional<StandingCommand> command;
  };
  void follow(msgbus::RobotId robot);
  void ask_about_match(msgbus::RobotId robot);
  void on_answer(Robot& robot, msgbus::Time now);
  void listen(msgbus::Time now);
  Presences presences(msgbus::Time now) const;
  void tell_news(msgbus::Time now);
  void relay(msgbus::Time now);
  void report(msgbus::Time now);
  double seconds_at(msgbus::Time time) const { return first_second_ + msgbus::to_seconds(time - started_); }

  msgbus::Node& node_;
  Settings settings_;
  std::ostream& progress_;
  msgbus::Time started_;
  BoxLink link_;
  MatchState match_;
  std::optional<MatchFile> file_;
  double first_second_ = 0;  ///< the match's clock runs on through a restart
  msgbus::Time disk_waits_until_;
  bool has_news_ = false;
  unsigned changes_of_ends_ = 0;
  std::map<msgbus::RobotId, Robot> robots_;
};

}  // namespace oranje::station
