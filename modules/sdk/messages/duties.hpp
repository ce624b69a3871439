#pragma once

#include <functional>

#include "msgbus/node.hpp"
#include "oranje/messages/supervision.pb.h"

// What a module owes the supervisor.
namespace oranje {

using msgbus::Duration;
using msgbus::Time;

constexpr std::chrono::milliseconds heartbeat_period{200};
constexpr std::chrono::milliseconds game_state_period{250};
constexpr std::chrono::milliseconds game_state_lifetime{1000};

/// Why a drive by hand is aborted when the next one comes.
constexpr const char* drive_replaced = "another drive took over";

/// The heartbeat comes from the module's own loop, so it stops when the loop does.
void start_heartbeat(msgbus::Node& node);

/// Holds the game state that the supervisor keeps sending. Without it, play is stopped.
class GameFollower {
 public:
  /// `on_change` runs for each new command of the referee, and when the state lapses or returns.
  explicit GameFollower(msgbus::Node& node, msgbus::TimeHandler on_change = {});
  GameFollower(const GameFollower&) = delete;
  GameFollower& operator=(const GameFollower&) = delete;

  const msg::GameState& state() const { return state_; }
  bool playing() const { return state_.phase() == msg::GameState::PLAYING; }

  /// Robots also drive to their places, to park and to show that they work.
  bool may_drive() const {
    return state_.phase() != msg::GameState::STOPPED && state_.phase() != msg::GameState::KICKOFF;
  }

 private:
  void adopt(const msg::GameState& state, Time now);

  msgbus::Node& node_;
  msgbus::TimeHandler on_change_;
  msg::GameState state_;
  msgbus::TimerId lapse_ = 0;
};

}  // namespace oranje
