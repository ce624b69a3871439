#pragma once

#include <filesystem>

#include "import/refbox/calls.hpp"
#include "import/refbox/world_states.hpp"

namespace oranje::refbox {

/// All that is whole in the box's logs of one match, on one clock that only goes forward.
struct Match {
  std::vector<Call> calls;  ///< no two at the same time
  std::array<TeamLog, 2> teams;
  std::array<std::string, 2> names;
  Millis began = 0;
  Millis ended = 0;
  Notes notes;
};

/// `source` is as for read_files. Throws std::invalid_argument past a limit, or if nothing is whole.
Match read_match(const std::filesystem::path& source);

}  // namespace oranje::refbox
