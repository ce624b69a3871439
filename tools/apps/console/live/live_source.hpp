#pragma once

#include "console/source.hpp"
#include "host/program.hpp"

namespace oranje::console {

/// Those on the network if the settings name one, or else those on this machine.
std::unique_ptr<Source> watch_robots(const CommonOptions& options, bool only_network);

}  // namespace oranje::console
