#pragma once

#include "import/refbox/calls.hpp"
#include "import/refbox/world_states.hpp"

namespace oranje::refbox {

/// Gives each call that names a team its side, or leaves it out. Returns the fullest name of each side.
std::array<std::string, 2> seat_teams(EventLog& events, const std::array<TeamLog, 2>& teams,
                                      const std::string& file, Notes& notes);

}  // namespace oranje::refbox
