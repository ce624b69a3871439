#pragma once

#include "oranje/base/settings.hpp"

namespace oranje {

/// How the truth departs from the nominal values. The defaults are the world `ideal`. No robot is told these.
struct WorldSettings {
  double ball_deceleration{}, ball_bounce{}, ball_drag{}, ball_spin{};
  double kick_speed{}, kick_direction_deg{}, lob_deg{}, slow_charge{};
  double wheel_size{}, wheel_slip{}, arm_error{};
  double tilt_deg{}, extra_delay{}, delay_spread{}, stamp_error{}, blur{};
  double missed{}, miss_time{}, phantoms{}, phantom_time{}, robot_error{}, unknown_markers{}, false_lines{};
  double radio_loss{}, radio_burst{}, radio_delay{}, radio_jitter{};
  int false_balls{}, referees{};
  void declare(Declarations& declared);
};

}  // namespace oranje
