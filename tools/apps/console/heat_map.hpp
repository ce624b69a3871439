#pragma once

#include "console/source.hpp"

namespace oranje::console {

/// A grid over the field of what the robot thinks of each place. `layer` is "role" or "positioning".
/// It is worked out here from the robot's beliefs, so it costs the robot nothing and works on logs.
Json heat_map(const RobotView& robot, const std::string& layer);

}  // namespace oranje::console
