#pragma once

#include <memory>
#include <optional>

#include "host/module_host.hpp"
#include "msgbus/lockstep/lockstep_bus.hpp"
#include "oranje/messages/table.hpp"

namespace support {

/// Gives a module what `open` makes, whichever driver its settings name.
template <class Interface>
oranje::ModuleHost::Wiring standing_in(oranje::Factories::Factory<Interface, oranje::Device> open) {
  oranje::ModuleHost::Wiring wiring;
  wiring.stand_ins.add<Interface, oranje::Device>(oranje::ModuleHost::Wiring::stand_in, std::move(open));
  return wiring;
}

/// Robot 1 on a virtual clock, with a tool from which to talk to the module under test.
struct Bench {
  using Report = std::shared_ptr<msgbus::OrderReport>;

  /// The report follows the order as the bus runs on.
  template <class Order>
  Report give(const Order& order) {
    Report report = std::make_shared<msgbus::OrderReport>(msgbus::OrderState::started);
    tool.order(order, [report](const msgbus::OrderReport& news, msgbus::Time) { *report = news; });
    bus.run_for(std::chrono::milliseconds{1});
    return report;
  }

  template <class Reply>
  Reply ask() {
    std::optional<Reply> reply;
    tool.ask<Reply>([&](const msgbus::Answer<Reply>& answer, msgbus::Time) { reply = answer.value; });
    bus.run_for(std::chrono::milliseconds{1});
    return reply.value();
  }

  /// Keeps telling `module` this phase, as a supervisor does, until `stop_telling`.
  void tell(msgbus::ModuleId module, oranje::msg::GameState::Phase phase) {
    oranje::msg::GameState state;
    state.set_phase(phase);
    state.set_since_ns(msgbus::to_ns(bus.now()));
    const auto repeat = [this, module, state](msgbus::Time) {
      tool.order(state, {}, {.to = {.module = module}});
    };
    stop_telling();
    repeat({});
    telling = tool.every(oranje::game_state_period, repeat);
    bus.run_for(std::chrono::milliseconds{1});
  }
  void stop_telling() { tool.cancel_timer(telling); }

  static constexpr msgbus::Address tool_address{1, msgbus::first_tool};
  msgbus::LockstepBus bus{oranje::catalogue(), 1};
  msgbus::Node& tool = bus.add(tool_address);
  msgbus::TimerId telling = 0;
};

}  // namespace support
