#pragma once

#include <deque>
#include <map>
#include <optional>

#include "basestation/box_protocol.hpp"
#include "basestation/settings.hpp"
#include "oranje/messages/supervision.pb.h"

namespace oranje::station {

/// The state of the match, which the referee box tells only as changes. Times are in seconds.
class MatchState {
 public:
  explicit MatchState(const Settings& settings);

  /// False for a command that it does not know, which changes nothing.
  bool hear(const BoxCommand& command, double now);
  /// The connection has ended. The game state is kept, unless the box was reset.
  void on_hang_up();

  /// All that a robot needs to catch up. Robot 0 stands for any that plays.
  msg::RefereeCommand command_for(unsigned robot, double now) const;
  /// The same for a robot that is on the bench.
  msg::RefereeCommand command_for_bench(double now) const;
  bool is_on_bench(unsigned robot) const;
  bool is_playing() const { return command_ == msg::RefereeCommand::START; }
  bool is_ours(const std::string& target) const { return !target.empty() && target == identity_; }
  int goals_for() const { return goals_[0]; }
  int goals_against() const { return goals_[1]; }
  unsigned changes_of_ends() const { return changes_of_ends_; }

 private:
  struct Reserve {
    unsigned robot = 0;
    double since = 0;
  };
  void give(msg::RefereeCommand::Command command, double now);
  void announce(msg::SetPiece::Kind kind, const std::string& target, double now);
  bool hear_period(const std::string& name, double now);
  bool hear_team_news(const BoxCommand& command, double now);
  void substitute(unsigned robot, double now);
  void line_up();
  msg::RefereeCommand bare_command(double now) const;

  unsigned robots_;
  unsigned players_;
  double repair_time_;
  std::string identity_;
  bool welcomed_ = false;  ///< on this connection
  bool was_reset_ = false;
  msg::RefereeCommand::Command command_ = msg::RefereeCommand::STOP;
  msg::SetPiece::Kind piece_ = msg::SetPiece::NONE;
  std::string taker_;
  std::uint32_t serial_ = 0;
  double given_at_ = 0;
  bool after_full_time_ = false;
  bool in_half_time_ = false;
  unsigned changes_of_ends_ = 0;
  double ends_changed_at_ = 0;
  std::array<int, 2> goals_{};
  std::deque<Reserve> bench_;  ///< the longest there first
  std::map<unsigned, double> proving_until_;
};

}  // namespace oranje::station
