#pragma once

#include "console/live/robot_finder.hpp"

namespace oranje::console {

/// Carries out one of the page's commands to live robots or the simulator.
void control(RobotFinder& finder, const std::string& verb, const Json& request, const Focus& focus,
             const Reply& reply);

}  // namespace oranje::console
