#pragma once

#include "basestation/box_protocol.hpp"
#include "basestation/ends.hpp"
#include "basestation/squad.hpp"

namespace oranje::station {

/// The state of the match, which the referee box tells only as changes. Times are in seconds.
class MatchState {
 public:
  struct Call {
    msg::RefereeCommand::Command command = msg::RefereeCommand::STOP;
    msg::SetPiece::Kind piece = msg::SetPiece::NONE;
    std::string taker;
    std::uint32_t serial = 0;
    double given = 0;
  };
  struct Tally {
    std::uint64_t match = 0;
    std::array<int, 2> goals{};  ///< ours first
    std::array<unsigned, 2> shoot_out_kicks{};
  };
  struct Link {
    std::string identity;
    bool is_deaf = false;
    double deaf_since = 0;
  };
  /// All that must outlast the station.
  struct Record {
    Call call;
    Tally tally;
    Link link;
    Ends::Record ends;
    Squad::Record squad;
  };
  explicit MatchState(const Settings& settings);

  Record record() const { return {call_, tally_, link_, ends_.record(), squad_.record()}; }
  /// Goes on from what an earlier station knew at `then`. Play is held, since a STOP may have been missed.
  void restore(const Record& record, double then, double now);
  /// Without a record, goes on from what an earlier station has told a robot.
  void take_over(const msg::GameState& robot, double now);

  /// False for a command that it does not know, which changes nothing.
  bool hear(const BoxCommand& command, double now);
  /// The connection has ended. The game state is kept, unless the box was reset.
  void on_hang_up();
  /// Call several times a second, and before asking for commands.
  void observe(const Presences& robots, double now);

  /// All that a robot needs to catch up. Robot 0 stands for any that plays.
  msg::RefereeCommand command_for(unsigned robot, double now) const;
  /// The same for a robot that waits in the technical area.
  msg::RefereeCommand command_for_bench(double now) const;
  Squad::Duty duty_of(unsigned robot) const { return squad_.duty_of(robot); }
  bool is_on_bench(unsigned robot) const { return duty_of(robot) != Squad::Duty::plays; }
  bool is_playing() const { return call_.command == msg::RefereeCommand::START; }
  bool is_ours(const std::string& target) const { return !target.empty() && target == link_.identity; }
  std::uint64_t id() const { return tally_.match; }
  int goals_for() const { return tally_.goals[0]; }
  int goals_against() const { return tally_.goals[1]; }
  unsigned changes_of_ends() const { return ends_.record().changes; }

 private:
  std::size_t side_of(const std::string& target) const { return is_ours(target) ? 0 : 1; }
  void begin_match();
  void keep_time(double now);
  void give(msg::RefereeCommand::Command command, double now);
  void announce(msg::SetPiece::Kind kind, const std::string& target, double now);
  void start(double now);
  bool hear_period(const std::string& name, double now);
  bool hear_team_news(const BoxCommand& command, double now);
  msg::RefereeCommand bare_command(msg::RefereeCommand::Command word, double now) const;

  double memory_;
  double start_time_;
  Call call_;
  Tally tally_;
  Link link_;
  Ends ends_;
  Squad squad_;
  double clock_ = 0;
  bool welcomed_ = false;  ///< on this connection
  std::optional<double> reset_at_;
  std::map<unsigned, double> proving_until_;
};

}  // namespace oranje::station
