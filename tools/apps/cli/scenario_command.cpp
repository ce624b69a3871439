#include <cerrno>

#include "apps/temporary_folder.hpp"
#include "cli/options.hpp"
#include "console/console.hpp"
#include "simulator/scenario/suite.hpp"

namespace oranje::cli {
namespace {

sim::SuiteOutcome play_and_show(sim::ScenarioSuite suite) {
  if (suite.scenarios.size() > 1 || suite.seeds > 1)
    throw std::invalid_argument{"--console shows one seed of one scenario; choose the seed with --seed"};
  std::optional<TemporaryFolder> temporary;
  if (suite.log_folder.empty()) suite.log_folder = temporary.emplace("scenario").path();
  const sim::SuiteOutcome outcome = sim::play(suite, std::cout, std::cerr);
  if (outcome == sim::SuiteOutcome::interrupted) return outcome;
  console::ConsoleOptions console{.opens_browser = true};
  for (const sim::Side side : {sim::Side::home, sim::Side::away}) {
    for (int number = 1; number <= std::ssize(suite.scenarios[0].robots[index_of(side)]); ++number)
      console.logs.push_back(suite.log_folder / sim::log_name(side, number));
  }
  console::run_console(console, suite.json ? std::cerr : std::cout, std::cerr);
  return outcome;
}

}  // namespace

Action scenario_command(CLI::App& command) {
  struct Options {
    CommonOptions common;
    sim::ScenarioSuite suite;
    Words names;
    std::string log_folder;
    bool console = false;
  };
  const auto options = std::make_shared<Options>();
  sim::ScenarioSuite& suite = options->suite;
  command
      .add_option("FILE_OR_DIR", options->names,
                  "Scenario files, folders of them, or shipped ones: scenarios/NAME, or scenarios for all")
      ->required();
  const CLI::Option* seeds =
      command
          .add_option("--seeds", suite.seeds, "How many to play of each, on all cores; one with --console")
          ->type_name("N")
          ->check(number_within(1, 100000))
          ->capture_default_str();
  command.add_option("--seed", suite.first_seed, "The first one")
      ->type_name("N")
      ->check(number_within(0, 1e15))
      ->capture_default_str();
  add_world_option(command, suite.overrides.world);
  command
      .add_option("--home", suite.overrides.home,
                  "A shipped team or a settings file, instead of the scenario's")
      ->type_name("TEAM");
  command.add_option("--away", suite.overrides.away, "The other team")->type_name("TEAM");
  command.add_option("--log", options->log_folder, "A folder for home-1.mcap, away-1.mcap, ...")
      ->type_name("DIR");
  command.add_flag("--console", options->console, "Play one seed, and then show it in a browser");
  command.add_flag("--frames", suite.overrides.frames,
                   "Rendered frames and vision instead of noisy detections");
  command.add_flag("--json", suite.json, "One line of JSON a scenario");
  add_settings_options(command, options->common);
  return [options, seeds] {
    sim::ScenarioSuite& asked = options->suite;
    asked.scenarios = sim::read_scenarios(options->names);
    asked.overrides.settings = options->common.settings;
    asked.log_folder = options->log_folder;
    asked.program = program_invocation_name;
    if (options->console && seeds->empty()) asked.seeds = 1;
    const sim::SuiteOutcome outcome =
        options->console ? play_and_show(asked) : sim::play(asked, std::cout, std::cerr);
    return outcome == sim::SuiteOutcome::passed ? 0 : exit_failure;
  };
}

}  // namespace oranje::cli
