#include "oranje/messages/duties.hpp"

namespace oranje {

void start_heartbeat(msgbus::Node& node) {
  node.publish(msg::Heartbeat{});
  node.every(heartbeat_period, [&node](Time) { node.publish(msg::Heartbeat{}); });
}

GameFollower::GameFollower(msgbus::Node& node, msgbus::TimeHandler on_change)
    : node_{node}, on_change_{std::move(on_change)} {
  node.on_order<msg::GameState>([this](const msg::GameState& state, Time now) {
    if (state.since_ns() < state_.since_ns()) return msgbus::Verdict::refuse("a newer game state holds");
    node_.cancel_timer(lapse_);
    lapse_ = node_.after(game_state_lifetime, [this](Time then) {
      msg::GameState stopped = state_;
      stopped.set_phase(msg::GameState::STOPPED);
      adopt(stopped, then);
    });
    adopt(state, now);
    return msgbus::Verdict::accept();
  });
}

void GameFollower::adopt(const msg::GameState& state, Time now) {
  const bool changed = state.phase() != state_.phase() || state.since_ns() != state_.since_ns();
  state_ = state;
  if (changed && on_change_) on_change_(now);
}

}  // namespace oranje
