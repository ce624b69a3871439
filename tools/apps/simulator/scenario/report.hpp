#pragma once

#include "simulator/scenario/playing.hpp"
#include "simulator/scenario/staging.hpp"

namespace oranje::sim {

/// How one scenario's seeds went.
struct ScenarioResult {
  std::filesystem::path file;
  double rate = 1;
  int seeds = 0;
  std::vector<SeedFailure> failures;

  int passed() const { return seeds - static_cast<int>(failures.size()); }
  bool meets_rate() const;
  // Each is one line.
  std::string as_text() const;
  std::string as_json() const;
};

/// The seed, the time and the condition, and on a second line the command that shows it in the console.
/// `program` is how the user ran this program.
std::string failure_text(const SeedFailure& failure, const std::filesystem::path& file,
                         const ScenarioOverrides& overrides, const std::string& program);

}  // namespace oranje::sim
