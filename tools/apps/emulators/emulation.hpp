#pragma once

#include <memory>
#include <ostream>

#include "motion/settings.hpp"

namespace oranje::sim {

/// Until interrupted, puts the twin of the settings' base on a pseudo-terminal to which motion.port links, in
/// real time. Prints where the wheels have taken the robot each time they come to rest.
void emulate(const Settings& all, std::ostream& poses, std::ostream& progress);

}  // namespace oranje::sim
