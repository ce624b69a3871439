#pragma once

#include <deque>

#include "simulator/stage.hpp"

namespace oranje::sim {

/// Runs each robot's plays and skills, and nothing else, on noisy situations made from `scene`.
/// Throws std::invalid_argument for a team that needs the bus.
std::unique_ptr<Stage> start_beliefs(const MatchSetup& setup, std::deque<Rig>& rigs,
                                     const GroundTruth& scene);

}  // namespace oranje::sim
