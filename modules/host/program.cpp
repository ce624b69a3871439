#include "host/program.hpp"

#include <poll.h>
#include <spdlog/sinks/dist_sink.h>
#include <spdlog/sinks/stdout_color_sinks.h>
#include <spdlog/spdlog.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <fstream>

#include "host/key_file.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/base/robot.hpp"

namespace oranje {
namespace {

constexpr std::string_view running_settings_suffix = "settings.toml";

/// Drops what standard error cannot take, so that a paused terminal or a stalled link stalls no module.
class ImpatientSink : public spdlog::sinks::dist_sink_mt {
 public:
  ImpatientSink() { add_sink(std::make_shared<spdlog::sinks::stderr_color_sink_mt>()); }

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    pollfd errors{.fd = STDERR_FILENO, .events = POLLOUT};
    if (::poll(&errors, 1, 0) == 1) dist_sink::sink_it_(message);
  }
};

}  // namespace

void add_settings_options(CLI::App& app, CommonOptions& options) {
  app.add_option("--config", options.settings.configs,
                 "A settings file, or a shipped one such as robots/scout; repeatable")
      ->type_name("FILE_OR_NAME")
      ->allow_extra_args(false);
  app.add_option("--set", options.settings.assignments,
                 "One setting; repeatable. 'oranje settings --help' lists them")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
}

void add_robot_options(CLI::App& app, CommonOptions& options) {
  app.add_option("--robot", options.robot, "The robot's number")
      ->check(CLI::Range(1, max_robot_number))
      ->capture_default_str();
  app.add_option("--bus", options.bus, "Keeps teams, users and tests on one machine apart")
      ->type_name("NAME")
      ->capture_default_str();
}

void add_parent_option(CLI::App& app, CommonOptions& options) {
  app.add_option("--parent", options.parent)->group("");
}

int run_program(CLI::App& app, int argc, char** argv, const std::function<int()>& body) {
  // A closed pipe on standard error must not end a robot, and a full disk is reported where it is met.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::signal(SIGTTOU, SIG_IGN);
  app.set_version_flag("--version", software_version());
  const auto fail = [&](const std::exception& error, int status) {
    std::cerr << app.get_name() + ": " + error.what() + '\n';
    return status;
  };
  try {
    app.parse(argc, argv);
    const int status = body();
    // A reader that has seen enough is no failure, but a full disk is.
    if (!std::cout.flush() && !std::filesystem::is_fifo("/dev/stdout"))
      throw std::runtime_error{"cannot write the output"};
    return status;
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    return fail(error, exit_bad_input);
  } catch (const std::invalid_argument& error) {
    return fail(error, exit_bad_input);
  } catch (const std::exception& error) {
    return fail(error, exit_failure);
  }
}

void start_text_log(const std::string& name, const std::string& level) {
  auto logger = std::make_shared<spdlog::logger>(name, std::make_shared<ImpatientSink>());
  logger->set_pattern("%H:%M:%S.%e %^%-7l%$ %n: %v");
  logger->set_level(spdlog::level::from_str(level));
  spdlog::set_default_logger(std::move(logger));
}

Words daemon_names() {
  Words names;
  for (const Registry::ModuleEntry& module : registry().modules()) {
    if (module.make) names.push_back(module.name);
  }
  return names;
}

std::vector<msgbus::ModuleId> supervised_modules(const ProgramSettings& programs) {
  std::vector<msgbus::ModuleId> modules;
  for (const Registry::ModuleEntry& module : registry().modules()) {
    if (module.make || !programs.of(module.name).empty()) modules.push_back(module.id);
  }
  std::ranges::stable_sort(modules, {}, is_extra);
  return modules;
}

void require_programs(const ProgramSettings& programs) {
  for (const char* module : ProgramSettings::modules) {
    const std::string program = programs.of(module);
    std::error_code ignored;
    if (!program.empty() &&
        (!std::filesystem::is_regular_file(program, ignored) || ::access(program.c_str(), X_OK) != 0))
      throw std::invalid_argument{
          fmt::format("programs.{}: '{}' is not the path of a program", module, program)};
  }
}

// A device may be plugged in later. Any other missing path is a mistake, on which a module would crash for
// ever.
void require_paths(const Settings& settings) {
  const auto require = [](const char* key, const std::string& path) {
    std::error_code ignored;
    if (path.empty() || path.starts_with("/dev/") || std::filesystem::exists(path, ignored)) return;
    throw std::invalid_argument{fmt::format("{}: '{}' does not exist", key, path)};
  };
  if (settings.get<CameraSettings>().driver == "auto")
    require("vision.source", settings.get<FrameSettings>().source);
  if (const auto& kicker = settings.get<KickSettings>(); kicker.driver == "gpio" || kicker.driver == "fifo")
    require("kicker.port", kicker.port);
  require_programs(settings.get<ProgramSettings>());
}

msgbus::ModuleId daemon_named(std::string name) {
  std::ranges::replace(name, '-', '_');
  const msgbus::ModuleInfo* module = catalogue().find_module(name);
  if (module == nullptr || module->id == module_id::supervisor || module->id == module_id::truth)
    require_known("module", name, daemon_names());
  return module->id;
}

Words daemon_command(const msgbus::Place& place, const ProgramSettings& programs) {
  const std::string name = catalogue().module_name(place.address().module);
  const std::string own = programs.of(name);
  if (own.empty() && is_extra(place.address().module))
    throw std::invalid_argument{fmt::format("{0} has no program; set programs.{0}", name)};
  // The shipped modules have a name each for the one program, so that 'ps' tells them apart.
  std::string link = "oranje-" + name;
  std::ranges::replace(link, '_', '-');
  const bool is_named = own.empty() && place.address().module < module_id::first_extra;
  Words command{
      own.empty() ? program_path(is_named ? link : "oranje-module") : std::filesystem::absolute(own),
      "--robot", std::to_string(place.address().robot), "--bus=" + place.bus()};
  if (!is_named) command.push_back("--module=" + name);
  return command;
}

msgbus::GatewayConfig gateway_config(const NetworkSettings& network) {
  msgbus::GatewayConfig config{network.interface, static_cast<std::uint16_t>(network.port), network.group(),
                               network.peer_addresses()};
  if (const std::optional<std::filesystem::path> path = key_path(network)) {
    config.key = read_key_file(*path);
    if (is_open_to_others(*path))
      spdlog::warn("the team key is open to other users; run: chmod 600 {}", shell_quoted(path->string()));
  }
  return config;
}

msgbus::Claim claim_or_refuse(const msgbus::Place& place, const std::string& what) {
  // A predecessor may be on its way out.
  constexpr std::chrono::milliseconds patience{300};
  if (std::optional<msgbus::Claim> claim = msgbus::Claim::take(place, patience)) return std::move(*claim);
  throw std::invalid_argument{fmt::format("{} is already running on bus '{}' as process {}", what,
                                          place.bus(), place.holder().value_or(0))};
}

std::filesystem::path running_settings_path(const msgbus::Place& place) {
  return place.with_module(module_id::supervisor).file(running_settings_suffix);
}

std::filesystem::path module_file(const msgbus::Place& place, const std::string& suffix, bool create) {
  const msgbus::Place owner = place.with_module(module_id::supervisor);
  const std::string name = fmt::format("{}.{}", place.address().module, suffix);
  return create ? owner.create_file(name) : owner.file(name);
}

void keep_running_settings(const msgbus::Place& place, const std::string& toml) {
  std::ofstream{place.with_module(module_id::supervisor).create_file(running_settings_suffix)} << toml;
}

}  // namespace oranje
