#pragma once

#include "oranje/base/settings/declarations.hpp"

// The settings of the sensor and actuator layer. Their meanings are in hardware.cpp.
namespace oranje {

struct BodySettings {
  double radius{}, height{};
  bool active_handlers{};
  void declare(Declarations& declared);
};

struct PioneerSettings {
  double distance_unit{};
  bool has_flags{};
  int kicker_output{};
  void declare(Declarations& declared);
};

struct OdriveSettings {
  std::string firmware;
  Table motors;
  double wheel_radius{}, current_limit{}, watchdog_wait{};
  int bit_rate{};
  void declare(Declarations& declared);
};

struct MotionSettings {
  std::string driver, port;
  int baud{};
  bool swap_wheels{}, ramp{};
  Table omni_wheels;
  double track{}, max_speed{}, max_turn_rate{}, acceleration{};
  double command_lifetime{}, rate{}, low_battery{}, stall_time{};
  PioneerSettings pioneer;
  OdriveSettings odrive;
  void declare(Declarations& declared);
};

struct KickerSettings {
  std::string driver, port;
  double recharge_time{}, shortest_pulse{}, longest_pulse{}, order_lifetime{};
  int line{}, lob_line{}, ball_line{};
  double lob_angle_deg{};
  bool ball_pulls_low{};
  void declare(Declarations& declared);
};

struct SoundSettings {
  std::string driver, device;
  double volume{};
  void declare(Declarations& declared);
};

/// The first rule between these settings that does not hold; null if they all do.
const char* broken_hardware_rule(const MotionSettings& motion, const KickerSettings& kicker);

}  // namespace oranje
