#pragma once

#include <iosfwd>

#include "simulator/scenario/staging.hpp"

namespace oranje::sim {

/// What `oranje scenario` is asked for.
struct ScenarioSuite {
  std::vector<Scenario> scenarios;
  ScenarioOverrides overrides;
  std::uint64_t first_seed = 1;
  int seeds = 10;
  std::filesystem::path log_folder;
  bool json = false;
  std::string program = "oranje";  ///< as the user ran it
};

/// Each name is a file, a folder of them, or a shipped one such as scenarios/NAME.
std::vector<Scenario> read_scenarios(const Words& names);

enum class SuiteOutcome : std::uint8_t { passed, failed, interrupted };

/// Checks every scenario, and then plays them on all cores. With `json`, the failures in words go to
/// `progress`.
SuiteOutcome play(const ScenarioSuite& suite, std::ostream& results, std::ostream& progress);

}  // namespace oranje::sim
