#pragma once

#include <sys/types.h>

#include <functional>
#include <string>

#include "host/settings_files.hpp"
#include "msgbus/sysv/claim.hpp"
#include "msgbus/udp/gateway.hpp"
#include "oranje/messages/table.hpp"

namespace CLI {
class App;
}

// What the daemons and the command line have in common.
namespace oranje {

constexpr const char* default_bus = "oranje";
constexpr int max_robot_number = 99;
constexpr int extra_programs = 4;
constexpr int exit_failure = 1;
constexpr int exit_bad_input = 2;
/// The wheels stop this long after a tool, or a team's own module, that drives them has died.
constexpr std::chrono::milliseconds driving_lease{240};

struct CommonOptions {
  SettingsSources settings;
  int robot = 1;
  std::string bus = default_bus;
  pid_t parent = 0;  ///< stop when this process dies

  msgbus::Place place(msgbus::ModuleId module) const {
    return {bus, {static_cast<msgbus::RobotId>(robot), module}};
  }
};

void add_settings_options(CLI::App& app, CommonOptions& options);
void add_robot_options(CLI::App& app, CommonOptions& options);
void add_parent_option(CLI::App& app, CommonOptions& options);

/// Parses the arguments and runs `body`. Any error becomes one message and an exit status:
/// 2 for bad input, which is std::invalid_argument, and 1 for the rest.
int run_program(CLI::App& app, int argc, char** argv, const std::function<int()>& body);

/// Sends spdlog to standard error, each line marked with `name`.
void start_text_log(const std::string& name, const std::string& level);

/// The shipped messages, and the settings and addresses that belong to no module.
void register_basics(Registry& registry);

/// The registered modules, in the order in which they are started and shut down: the wheels first.
Words daemon_names();
/// Those, and then the extra programs that the settings name.
std::vector<msgbus::ModuleId> supervised_modules(const ProgramSettings& programs);
constexpr bool is_extra(msgbus::ModuleId module) {
  return module >= module_id::first_extra && module < module_id::first_extra + extra_programs;
}
/// Throws std::invalid_argument if the settings name a program that is not there.
void require_programs(const ProgramSettings& programs);
/// The same for the other paths, devices apart.
void require_paths(const Settings& settings);
/// Throws std::invalid_argument with the nearest name. A program's spelling, with '-', is taken too.
msgbus::ModuleId daemon_named(std::string name);

/// The program and arguments that run the module of `place`: a team's own if `programs` has one.
Words daemon_command(const msgbus::Place& place, const ProgramSettings& programs);

/// Reads the team's key. Throws std::invalid_argument if one is needed and cannot be had.
msgbus::GatewayConfig gateway_config(const NetworkSettings& network);

/// Throws std::invalid_argument, naming the process, if `what` is already running there.
msgbus::Claim claim_or_refuse(const msgbus::Place& place, const std::string& what);

/// A base station holds this place, so that a machine has one and others can read its settings.
inline msgbus::Place station_place(const std::string& bus) { return {bus, {0, module_id::supervisor}}; }

/// The run-time file in which a supervisor keeps its robot's settings, for modules run by hand.
std::filesystem::path running_settings_path(const msgbus::Place& place);
void keep_running_settings(const msgbus::Place& place, const std::string& toml);
/// A run-time file about the module of `place` that lasts for as long as its supervisor does.
std::filesystem::path module_file(const msgbus::Place& place, const std::string& suffix, bool create = false);
/// That of the settings on which the module last started.
constexpr const char* last_good_suffix = "toml";

}  // namespace oranje
