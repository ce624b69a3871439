#pragma once

#include "oranje/base/robot.hpp"

namespace oranje {

struct PioneerSettings {
  double distance_unit{};
  bool has_flags{};
  int kicker_output{};
  void declare(Declarations& declared);
};

struct OdriveSettings {
  std::string firmware, encoder_start;
  Table motors;
  double wheel_radius{}, current_limit{}, watchdog_wait{};
  int bit_rate{}, clearings{};
  void declare(Declarations& declared);
};

struct MotionSettings : DriveSettings {
  std::string port;
  int baud{};
  bool swap_wheels{}, ramp{};
  double command_lifetime{}, rate{}, low_battery{}, stall_time{};
  PioneerSettings pioneer;
  OdriveSettings odrive;
  void declare(Declarations& declared);
};

/// The first rule between these settings that does not hold; null if they all do.
const char* broken_motion_rule(const Settings& settings);

}  // namespace oranje
