#pragma once

#include "apps/stepped_process.hpp"
#include "drivers/twins/board.hpp"
#include "emulators/pseudo_terminal.hpp"
#include "host/settings.hpp"
#include "msgbus/node.hpp"

namespace oranje::sim {

/// A program on extension.hpp in a lockstep match. Its process takes each step while the match waits.
class GuestProgram : public msgbus::Module {
 public:
  /// A motion module finds `board` on its port. The board's clock counts from `start`.
  GuestProgram(msgbus::Address address, const ProgramSettings& programs, drivers::Board& board,
               msgbus::Time start);

  /// Throws std::runtime_error, naming the program, if it dies or hangs.
  msgbus::wire::Step operator()(const msgbus::wire::Step& step);

 private:
  std::string name_;
  drivers::Board& board_;
  msgbus::Time start_;
  msgbus::Time give_up_;
  std::optional<PseudoTerminal> cable_;
  std::optional<SteppedProcess> process_;
};

}  // namespace oranje::sim
