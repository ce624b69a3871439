#include "simulator/scenario/suite.hpp"

#include <fmt/format.h>

#include <map>
#include <ostream>

#include "msgbus/sysv/stop_signal.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"
#include "simulator/parallel.hpp"
#include "simulator/scenario/report.hpp"

namespace oranje::sim {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_scenarios = 1000;

std::vector<fs::path> toml_files_in(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> files;
  for (const auto& entry : fs::directory_iterator{folder, error}) {
    const bool is_hidden = entry.path().filename().string().starts_with('.');
    if (!is_hidden && in_lower_case(entry.path().extension()) == ".toml") files.push_back(entry.path());
  }
  if (error) throw std::invalid_argument{fmt::format("{}: {}", folder.string(), error.message())};
  std::ranges::sort(files);
  return files;
}

fs::path locate_scenario(const std::string& name) {
  std::error_code ignored;
  if (fs::exists(name, ignored)) return name;
  const fs::path folder = shipped_config_folder() / "scenarios";
  if (name == "scenarios" || name == "scenarios/") return folder;
  Words shipped;
  for (const fs::path& file : toml_files_in(folder)) {
    shipped.push_back("scenarios" / file.stem());
    if (name == shipped.back() || name == shipped.back() + ".toml") return file;
  }
  throw std::invalid_argument{fmt::format("{}: no such file or folder; the shipped scenarios are {}", name,
                                          fmt::join(shipped, ", "))};
}

/// A team's or a league's file may lie beside the scenarios that name it.
std::vector<Scenario> read_folder(const fs::path& folder) {
  std::vector<Scenario> scenarios;
  std::map<fs::path, std::string> refusals;
  for (const fs::path& file : toml_files_in(folder)) {
    try {
      scenarios.push_back(read_scenario(file));
    } catch (const std::invalid_argument& error) {
      refusals[file.lexically_normal()] = error.what();
    }
  }
  for (const Scenario& scenario : scenarios) {
    for (const auto* name : {&scenario.league, &scenario.home, &scenario.away})
      refusals.erase((folder / name->value).lexically_normal());
  }
  if (!refusals.empty()) throw std::invalid_argument{refusals.begin()->second};
  if (scenarios.empty()) throw std::invalid_argument{folder.string() + ": has no .toml files"};
  return scenarios;
}

/// With several scenarios each logs into a folder of its own, even if two files have one name.
std::vector<MatchSetup> setups_for(const ScenarioSuite& suite) {
  std::vector<MatchSetup> setups;
  std::map<std::string, int> uses;
  for (const Scenario& scenario : suite.scenarios) {
    MatchSetup& setup = setups.emplace_back(setup_for(scenario, suite.overrides));
    setup.log_folder = suite.log_folder;
    if (suite.log_folder.empty() || suite.scenarios.size() == 1) continue;
    const std::string stem = scenario.file.stem();
    setup.log_folder /= ++uses[stem] == 1 ? stem : fmt::format("{}.{}", stem, uses[stem]);
  }
  return setups;
}

}  // namespace

std::vector<Scenario> read_scenarios(const Words& names) {
  std::vector<Scenario> scenarios;
  for (const std::string& name : names) {
    const fs::path path = locate_scenario(name);
    if (std::error_code ignored; fs::is_directory(path, ignored)) {
      std::ranges::move(read_folder(path), std::back_inserter(scenarios));
    } else {
      scenarios.push_back(read_scenario(path));
    }
    if (scenarios.size() > max_scenarios)
      throw std::invalid_argument{fmt::format("{}: one run takes at most {} scenarios", name, max_scenarios)};
  }
  return scenarios;
}

SuiteOutcome play(const ScenarioSuite& suite, std::ostream& results, std::ostream& progress) {
  const std::vector<MatchSetup> setups = setups_for(suite);
  std::atomic<bool> stopping = false;
  const msgbus::StopSignal stop{[&] { stopping = true; }, 0, std::chrono::seconds{90}};
  bool all_met = true;
  std::vector<SeedFailure> failures;
  const auto report = [&](const Scenario& scenario, const std::optional<SeedFailure>& failure, bool is_last) {
    if (stopping) return;
    if (failure) {
      failures.push_back(*failure);
      (suite.json ? progress : results)
          << failure_text(*failure, scenario.file, suite.overrides, suite.program) << std::flush;
    }
    if (!is_last) return;
    const ScenarioResult result{scenario.file, scenario.rate, suite.seeds, std::exchange(failures, {})};
    results << (suite.json ? result.as_json() : result.as_text()) << std::flush;
    all_met = all_met && result.meets_rate();
  };
  const int jobs = static_cast<int>(setups.size()) * suite.seeds;
  run_in_order(jobs, std::min(usable_cores(), jobs), stopping, [&](int job) {
    const Scenario& scenario = suite.scenarios[job / suite.seeds];
    MatchSetup setup = setups[job / suite.seeds];
    setup.seed = suite.first_seed + job % suite.seeds;
    if (!setup.log_folder.empty() && suite.seeds > 1) setup.log_folder /= fmt::format("seed-{}", setup.seed);
    return [&, job, failure = play_seed(scenario, setup, stopping)] {
      report(scenario, failure, (job + 1) % suite.seeds == 0);
    };
  });
  if (stopping) return SuiteOutcome::interrupted;
  return all_met ? SuiteOutcome::passed : SuiteOutcome::failed;
}

}  // namespace oranje::sim
