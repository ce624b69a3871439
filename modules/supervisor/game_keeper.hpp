#pragma once

#include "host/module_host.hpp"

namespace oranje {

/// Takes the referee's commands and keeps telling the modules, so that a restarted one catches up.
/// A robot starts stopped, and stops when a base station that it has heard falls silent.
/// After a Stop order to motion, no call moves it until play is started again.
class GameKeeper {
 public:
  /// A time-out of zero plays on without the base station.
  GameKeeper(msgbus::Node& node, std::vector<msgbus::ModuleId> listeners, Duration base_station_timeout = {},
             bool robots_place_themselves = false);
  GameKeeper(const GameKeeper&) = delete;
  GameKeeper& operator=(const GameKeeper&) = delete;

  const msg::GameState& state() const { return state_; }
  bool has_lost_base_station() const { return station_lost_; }
  void stop(Time now);
  /// Stops play, and refuses every command but a stop, until it is called with an empty reason.
  void bar_play(const std::string& reason, Time now);

 private:
  /// A base station's process, and the command that it keeps repeating.
  using Standing = std::tuple<msgbus::Address, std::uint64_t, std::string>;
  msgbus::Verdict on_command(const msg::RefereeCommand& order, Time now);
  bool may_be_outdated(const msg::RefereeCommand& order) const;
  bool is_news_from_station(const msg::RefereeCommand& order);
  void obey(const msg::RefereeCommand& order, Time now);
  void hold(Time halted, Time now);
  void announce(Time now);
  void note_match(const msg::RefereeCommand& order);
  void note_change_of_ends(const msg::RefereeCommand& order, Time now);
  void tell_modules();

  msgbus::Node& node_;
  Duration base_station_timeout_;
  bool robots_place_themselves_;
  std::vector<msgbus::ModuleId> listeners_;
  msg::GameState state_;
  msg::GameState::Phase called_ = msg::GameState::STOPPED;  ///< what the phase would be without a hold
  Time newest_command_;
  Time station_stopped_;
  Time halted_ = Time::min();
  std::optional<Standing> standing_;
  msgbus::TimerId station_silence_ = 0;
  std::string barred_because_;
  bool station_lost_ = false;
  bool overruled_by_hand_ = false;
};

/// The same for each repeat of a base station's command, and for no other.
std::string gist_of(msg::RefereeCommand command);

/// "stopped", "kickoff", "playing", "positioning", "parking" or "proving_alive".
std::string phase_name(const msg::GameState& state);

}  // namespace oranje
