#pragma once

#include <deque>
#include <memory>

#include "simulator/stage.hpp"

namespace oranje::sim {

/// Starts `oranje run` for each robot, home on the setup's bus and away on "<bus>-away", and waits until
/// all modules run. The stage then keeps to the real clock. Throws std::invalid_argument if a robot is
/// already there.
std::unique_ptr<Stage> start_processes(const MatchSetup& setup, std::deque<Rig>& rigs);

}  // namespace oranje::sim
