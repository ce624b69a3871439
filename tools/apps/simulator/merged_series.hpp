#pragma once

#include <string>
#include <vector>

namespace oranje::sim {

/// Sums up the matches in files that `oranje sim --json` wrote, in any order and on any machines.
/// Throws std::invalid_argument, naming file and line, for a line that is no match or repeats a seed.
std::string summary_of_results(const std::vector<std::string>& files);

}  // namespace oranje::sim
