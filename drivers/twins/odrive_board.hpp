#pragma once

#include "drivers/base/odrive.hpp"
#include "drivers/can/slcan.hpp"
#include "drivers/twins/board.hpp"

namespace drivers {

/// An ODrive controller at each wheel, frame for frame. As a Board, they stand behind a serial CAN adapter.
class OdriveBoard : public Board {
 public:
  struct Controller {
    // What the vendor's tool, or the world, decides.
    double watchdog = 0.25;  ///< s; 0 for off
    bool calibrated = true;
    bool connected = true;
    bool blocked = false;

    std::uint32_t errors = 0;
    std::uint8_t state = odrive::idle;
    bool in_velocity_mode = false;
    double speed_limit = 2;
    double setpoint = 0;  ///< turns/s
    double speed = 0;
    double position = 0;
    double fed = 0;
  };
  explicit OdriveBoard(OdriveConfig config);

  /// The bus itself. Returns what the controllers have sent since the last call.
  std::vector<CanFrame> exchange(const std::vector<CanFrame>& frames, double now);
  std::string receive(std::string_view bytes, double now) override;
  Velocity take_motion(double now) override;

  std::vector<Controller> controllers;  ///< in the order of the wheels
  double volts = 24;

 private:
  void advance(double now);
  void tick();
  void obey(Controller& controller, const CanFrame& frame);

  OdriveConfig config_;
  std::vector<CanFrame> sent_;
  slcan::LineReader lines_;
  bool adapter_is_open_ = false;
  long ticks_ = 0;
  double now_ = 0;
  Travel travel_;
};

}  // namespace drivers
