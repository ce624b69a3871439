#pragma once

#include <optional>

#include "basestation/settings.hpp"
#include "oranje/messages/play.pb.h"
#include "oranje/messages/world.pb.h"

namespace oranje::station {

/// What one robot last told its team.
struct RobotView {
  unsigned robot = 0;
  double age = 0;  ///< of the report, in seconds
  msg::TeamReport report;
  msg::TeamPlan plan;
  std::optional<double> battery_volts;
};

/// The league's world-state JSON. Its y points at the opponent's goal and its x to the right, and a heading
/// of 0 faces that goal.
std::string world_report(const std::vector<RobotView>& robots, const Settings& settings);

}  // namespace oranje::station
