#include "cli/commands.hpp"
#include "host/daemon.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje::cli {
namespace {

struct Command {
  const char* name;
  Action (*declare)(CLI::App&);
  const char* summary;
};

const std::vector<Command> commands{
    {"run", run_command, "Run this robot's modules under the supervisor"},
    {"status", status_command, "Show the game state and each module's health"},
    {"restart", restart_command, "Restart one module"},
    {"stop", stop_command, "Stop one module, so that it can be run by hand"},
    {"start", start_command, "Start a stopped module"},
    {"game", game_command, "Give a referee's command by hand"},
    {"base", base_command, "Relay the referee box to the robots, and their world to the box"},
    {"drive", drive_command, "Drive the robot by hand while play is stopped"},
    {"doctor", doctor_command, "Check a robot or base station before a match, and say how to fix it"},
    {"key", key_command, "Make the key that keeps others out of the team's network"},
    {"emulate", emulate_command, "Stand in for the motor board that the settings name"},
    {"bus", bus_command, "Look at and talk to a live bus, in JSON"},
    {"settings", settings_command, "Print the settings that these files and values add up to"},
    {"sim", sim_command, "Play simulated matches"},
    {"scenario", scenario_command, "Play staged situations, and check what comes of them"},
    {"series", series_command, "Sum up simulated matches from several runs or machines"},
    {"tune", tune_command, "Search for the settings with which a team plays best"},
    {"replay", replay_command, "Feed logs into a module"},
    {"repair", repair_command, "Give a log that was cut off its index"},
    {"console", console_command, "Serve a page that shows live robots, a simulated match or logs"},
    {"report", report_command, "Write a match report from logs"},
    {"new", new_command, "Write a team's folder, to add your own plays, skills and drivers"},
    {"import", import_command, "Turn a data set, or a referee box's logs, into logs"},
    {"detect", detect_command, "Find balls and robots in images"},
    {"calibrate", calibrate_command, "Fit a venue's colours, a camera's lens or the odometry"},
};

/// The daemons are links to this program: oranje-world-model, or oranje-module for any.
std::optional<msgbus::ModuleId> module_run_as(const std::filesystem::path& program) {
  std::string name = program.filename();
  std::ranges::replace(name, '-', '_');
  if (name == "oranje_module") return msgbus::any_module;
  for (const std::string& module : daemon_names()) {
    if (name == "oranje_" + module) return daemon_named(module);
  }
  return std::nullopt;
}

int dispatch(int argc, char** argv) {
  try {
    catalogue();
    const Settings defaults;
  } catch (const std::invalid_argument& error) {
    std::cerr << "oranje: in register_team: " << error.what() << '\n';
    return exit_bad_input;
  }
  if (const auto module = module_run_as(argv[0])) return run_daemon(argc, argv, *module);
  CLI::App app{"Oranje: the software on a soccer robot.", "oranje"};
  app.require_subcommand(0, 1);
  app.preparse_callback([&](std::size_t) {
    Words names;
    for (const Command& command : commands) names.emplace_back(command.name);
    if (argc > 1 && argv[1] == std::string_view{"help"}) throw CLI::CallForHelp{};
    if (argc > 1 && argv[1][0] != '-') require_known("command", argv[1], names);
  });
  std::map<const CLI::App*, Action> actions;
  for (const Command& command : commands) {
    CLI::App* options = app.add_subcommand(command.name, command.summary);
    actions[options] = command.declare(*options);
  }
  return run_program(app, argc, argv, [&] {
    if (!app.get_subcommands().empty()) return actions.at(app.get_subcommands().front())();
    std::cerr << app.help();
    return exit_bad_input;
  });
}

}  // namespace
}  // namespace oranje::cli

int main(int argc, char** argv) { return oranje::cli::dispatch(argc, argv); }
