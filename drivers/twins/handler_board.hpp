#pragma once

#include "drivers/handlers/serial_handlers.hpp"

namespace drivers {

/// The ball handlers' board. Times are in seconds since it was switched on.
class HandlerBoard {
 public:
  static constexpr double watchdog = 0.25;

  void take(const Handlers::Command& command, double now) {
    command_ = command;
    fed_ = now;
  }
  /// The same over its cable. While commands come, it sends its arms' readings at every call.
  std::string receive(std::string_view bytes, double now) {
    for (const std::string_view line : lines_.take(bytes)) {
      if (const std::optional<Handlers::Command> command = handler_lines::command_in(line))
        take(*command, now);
    }
    return now - fed_ <= watchdog ? handler_lines::encode(arms) : "";
  }
  Handlers::Command command_at(double now) const {
    return now - fed_ <= watchdog ? command_ : Handlers::Command{};
  }

  Handlers::Arms arms{};  ///< what its sensors read

 private:
  Handlers::Command command_;
  double fed_ = -watchdog - 1;
  slcan::LineReader lines_;
};

}  // namespace drivers
