#pragma once

#include "host/live_settings.hpp"
#include "oranje/messages/module.hpp"

namespace oranje {

constexpr std::chrono::milliseconds heartbeat_period{200};
constexpr std::chrono::milliseconds game_state_period{250};
constexpr std::chrono::milliseconds game_state_lifetime{1000};

using ModuleFactory = std::function<std::unique_ptr<Module>(ModuleContext&)>;

/// A module on a node, with what every module owes the supervisor.
class ModuleHost final : public Module, private ModuleContext {
 public:
  using ModuleContext::Wiring;

  /// Without a factory, it runs the module that is registered at the node's address.
  ModuleHost(msgbus::Node& node, const Settings& settings, Wiring wiring = {},
             const ModuleFactory& factory = {});
  ModuleHost(const ModuleHost&) = delete;
  ModuleHost& operator=(const ModuleHost&) = delete;

 private:
  msgbus::Node& node() override { return node_; }
  Reasons& reasons() override { return reasons_; }
  const Settings& settings() const override { return settings_.current(); }
  void on_settings_change(Words sections, msgbus::TimeHandler handler) override {
    settings_.follow(std::move(sections), std::move(handler));
  }
  const msg::GameState& game() const override { return game_; }
  void on_game_state(msgbus::TimeHandler handler) override { on_game_state_.push_back(std::move(handler)); }
  const Wiring& wiring() const override { return wiring_; }

  msgbus::Verdict hear(const msg::GameState& state, Time now);
  void adopt(const msg::GameState& state, Time now);
  void publish_reasons();

  msgbus::Node& node_;
  Wiring wiring_;
  LiveSettings settings_;
  Reasons reasons_;
  msg::GameState game_;
  msgbus::TimerId lapse_ = 0;
  std::vector<msgbus::TimeHandler> on_game_state_;
  std::unique_ptr<Module> module_;
};

}  // namespace oranje
