#pragma once

#include "drivers/base/serial_port.hpp"
#include "drivers/twins/board.hpp"
#include "oranje/base/settings.hpp"

namespace oranje {

/// What a driver is made from.
struct Device {
  /// They outlive the driver.
  const Settings& settings;
  /// motion.port, handlers.port, kicker.port, sound.device or a camera's source.
  std::string port;
  /// Which camera, from 0.
  unsigned number = 0;
  /// In lockstep, the simulator's cable to the twin.
  std::shared_ptr<drivers::SerialLink> cable;

  /// The serial line to the board. A driver that opens it this way also runs on its twin.
  std::shared_ptr<drivers::SerialLink> open_serial(unsigned baud) const {
    return cable ? cable : std::make_shared<drivers::SerialPort>(port, baud);
  }
};

}  // namespace oranje
