#pragma once

#include "oranje/base/robot.hpp"

namespace oranje {

struct KickerSettings : KickSettings {
  double recharge_time{}, shortest_pulse{}, longest_pulse{}, order_lifetime{};
  int line{}, lob_line{}, ball_line{};
  bool active_low{}, ball_pulls_low{};
  std::string ball_bias;
  void declare(Declarations& declared);
};

/// The first rule between these settings that does not hold; null if they all do.
const char* broken_kicker_rule(const Settings& settings);

}  // namespace oranje
