#pragma once

#include "console/source.hpp"
#include "daemon/program.hpp"

namespace oranje::console {

/// Those on this machine, and those on the network if the settings name another than loopback.
std::unique_ptr<Source> watch_robots(const CommonOptions& options, bool only_network);

}  // namespace oranje::console
