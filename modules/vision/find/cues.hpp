#pragma once

#include "vision/find/scanned_frame.hpp"

namespace oranje::vision {

/// Adds each coloured goal in view, with the bearings of its visible ends from the robot's centre.
void find_goals(const ScannedFrame& scanned, std::vector<SeenGoal>& goals);
/// Whether white fills the view ahead, the sign of a wall in Spaan (2002), section 2.2.1.
bool is_wall_ahead(const ScannedFrame& scanned);
bool is_held(const SeenObject& ball, const Config& settings);

}  // namespace oranje::vision
