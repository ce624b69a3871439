#pragma once

#include "msgbus/node.hpp"
#include "oranje/base/device.hpp"
#include "oranje/base/reasons.hpp"
#include "oranje/base/registry.hpp"
#include "oranje/messages/supervision.pb.h"

namespace oranje {

using msgbus::Duration;
using msgbus::Time;

/// What a module is made from, the same live, in lockstep and in replay. It outlives the module.
/// The host sends the heartbeat, follows the game state and takes changes of settings.
class ModuleContext {
 public:
  virtual ~ModuleContext() = default;

  /// Messages, timers, the clock and the seed. Any other clock or randomness would spoil replay.
  virtual msgbus::Node& node() = 0;
  virtual Reasons& reasons() = 0;

  /// Live changes show in them, whichever module took the order.
  virtual const Settings& settings() const = 0;
  template <class Section>
  const Section& settings() const {
    return settings().get<Section>();
  }
  /// `handler` runs after a live change to one of these sections, or to any if none is named.
  virtual void on_settings_change(Words sections, msgbus::TimeHandler handler) = 0;

  /// Play is stopped whenever the supervisor is silent.
  virtual const msg::GameState& game() const = 0;
  bool playing() const { return game().phase() == msg::GameState::PLAYING; }
  /// `handler` runs for each new command of the referee, and when the state lapses or returns.
  virtual void on_game_state(msgbus::TimeHandler handler) = 0;

  /// Opens a registered driver. Null in replay, where the log stands in: read it within `node().sample`.
  template <class Interface>
  std::unique_ptr<Interface> open(const std::string& driver, const std::string& port, unsigned number = 0) {
    const Wiring& to = wiring();
    if (to.replaying) return nullptr;
    const Device device{settings(), port, number, to.cable};
    return to.stand_ins.has<Interface>(Wiring::stand_in)
               ? to.stand_ins.make<Interface>(Wiring::stand_in, device)
               : registry().make<Interface>(driver, device);
  }
  /// The node's device handler runs whenever this descriptor is readable.
  void watch_device(int fd) const {
    if (wiring().watch_device) wiring().watch_device(fd);
  }

  /// How whoever runs the module connects it to its devices.
  struct Wiring {
    static constexpr const char* stand_in = "stand_in";
    bool replaying = false;
    std::function<void(int fd)> watch_device;
    std::shared_ptr<drivers::SerialLink> cable;
    Factories stand_ins;  ///< under the name `stand_in`, in place of any driver of their interface
  };

 private:
  virtual const Wiring& wiring() const = 0;
};

}  // namespace oranje
