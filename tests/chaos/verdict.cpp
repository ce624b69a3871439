#include "chaos/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <nlohmann/json.hpp>

namespace oranje::chaos {

void Verdict::tell(const std::string& news) const { std::cerr << fmt::format("{:8.2f}  {}\n", now, news); }

void Verdict::violate(Check check, const std::string& how) {
  constexpr std::uint64_t most_told = 20;
  Tally& seen = tally(check);
  if (seen.violations == 0) seen.first = fmt::format("at {:.2f} s: {}", now, how);
  if (++seen.violations <= most_told)
    tell(fmt::format("VIOLATION of {}: {}", check_names.at(static_cast<std::size_t>(check)), how));
}

void Verdict::keep_largest(const std::string& figure, double value) {
  double& largest = figures_[figure];
  largest = std::max(largest, value);
}

bool Verdict::all_passed() const {
  return std::ranges::all_of(
      tallies_, [](const Tally& each) { return (each.cases > 0 || !each.applies) && each.violations == 0; });
}

bool Verdict::all_failed() const {
  return std::ranges::all_of(tallies_,
                             [](const Tally& each) { return each.violations > 0 || !each.applies; });
}

std::string Verdict::json() const {
  nlohmann::ordered_json report{{"ok", all_passed()}, {"seconds", std::round(now)}};
  for (std::size_t i = 0; i < tallies_.size(); ++i) {
    if (!tallies_[i].applies) continue;
    report["checks"][check_names.at(i)] = {
        {"cases", tallies_[i].cases}, {"violations", tallies_[i].violations}, {"first", tallies_[i].first}};
  }
  for (const auto& [figure, value] : figures_) report["figures"][figure] = std::round(value * 1000) / 1000;
  return report.dump(1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace oranje::chaos
