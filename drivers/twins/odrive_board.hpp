#pragma once

#include <functional>

#include "drivers/base/odrive.hpp"
#include "drivers/can/slcan.hpp"
#include "drivers/twins/board.hpp"

namespace drivers {

/// An ODrive controller at each wheel, frame for frame. As a Board, they stand behind a serial CAN adapter.
/// They follow the source of firmware 0.5.6, where two motors share a board; 0.6 is taken to be alike.
class OdriveBoard : public Board {
 public:
  /// What the vendor's tool, or the world, decides. It outlasts a reboot.
  struct Fitting {
    double watchdog = 0.25;  ///< s; 0 for off
    bool calibrated = true;
    bool has_incremental_encoder = false;  ///< not ready until an index search or offset calibration
    bool may_regenerate = true;            ///< dc_max_negative_current lets it brake into the battery
    bool connected = true;
    bool blocked = false;
    bool endstop_is_pressed = false;
  };
  struct Controller : Fitting {
    odrive::Errors errors;
    std::uint8_t state = odrive::idle;
    std::uint8_t result = 0;  ///< of the last request, on firmware 0.6
    bool encoder_is_started = false;
    bool endstop_was_pressed = false;
    bool in_velocity_mode = false;
    double speed_limit = 2;
    double setpoint = 0;  ///< turns/s
    double speed = 0;
    double position = 0;
    double fed = 0;
    double requested = 0;
    double booted = 0;  ///< it is deaf and mute until then
  };
  explicit OdriveBoard(OdriveConfig config);

  /// The bus itself. Returns what the controllers have sent since the last call.
  std::vector<CanFrame> exchange(const std::vector<CanFrame>& frames, double now);
  std::string receive(std::string_view bytes, double now) override;
  Velocity take_motion(double now) override;

  /// A stop switch that is wired to every endstop input. Only pressing it raises an error, which releasing
  /// it does not clear. Firmware 0.6 has no such error, and shows an emergency stop.
  void set_stop_switch(bool pressed);
  /// What a person does to clear the errors. The controllers are back after a second.
  void power_cycle();

  std::vector<Controller> controllers;  ///< in the order of the wheels
  odrive::Firmware firmware;
  std::function<bool(const CanFrame&)> loses;  ///< asked of each frame to a controller
  double volts = 24;

 private:
  void advance(double now);
  void tick();
  void take(const CanFrame& frame);
  bool is_v0_5() const { return firmware == odrive::Firmware::v0_5; }
  bool is_on_bus(const Controller& controller) const {
    return controller.connected && now_ >= controller.booted;
  }
  void watch(Controller& controller) const;
  void turn(Controller& controller, double turns_per_metre) const;
  void obey(std::size_t index, const CanFrame& frame);
  void enter(Controller& controller, std::uint32_t state) const;
  void answer(const Controller& controller, int node, odrive::Command command);

  OdriveConfig config_;
  std::vector<CanFrame> sent_;
  std::vector<double> rims_;
  slcan::LineReader lines_;
  bool adapter_is_open_ = false;
  long ticks_ = 0;
  double now_ = 0;
  Travel travel_;
};

}  // namespace drivers
