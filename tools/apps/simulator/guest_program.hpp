#pragma once

#include "apps/stepped_process.hpp"
#include "emulators/pseudo_terminal.hpp"
#include "simulator/stage.hpp"

namespace oranje::sim {

/// A program on extension.hpp in a lockstep match. Its process takes each step while the match waits.
class GuestProgram : public msgbus::Module {
 public:
  /// A motion module finds the rig's boards on its ports. Their clock counts from `start`.
  GuestProgram(msgbus::Address address, const Config& settings, Rig& rig, msgbus::Time start);

  /// Throws std::runtime_error, naming the program, if it dies or hangs.
  msgbus::wire::Step operator()(const msgbus::wire::Step& step);

 private:
  std::string name_;
  Rig& rig_;
  msgbus::Time start_;
  msgbus::Time give_up_;
  std::optional<PseudoTerminal> cable_, handler_cable_;
  std::optional<SteppedProcess> process_;
};

}  // namespace oranje::sim
