#include "supervisor/run_robot.hpp"

#include <spdlog/spdlog.h>

#include <atomic>
#include <csignal>

#include "host/child_process.hpp"
#include "host/live_settings.hpp"
#include "host/settings.hpp"
#include "msgbus/log/recorder.hpp"
#include "msgbus/sysv/endpoint.hpp"
#include "msgbus/sysv/stop_signal.hpp"
#include "msgbus/udp/gateway.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/robot.hpp"
#include "supervisor/relay.hpp"
#include "supervisor/supervisor.hpp"
#include "supervisor/team_link.hpp"

namespace oranje {
namespace {

/// A daemon is given the supervisor's own arguments, so a restart picks up edited settings files.
class DaemonProcess : public Process {
 public:
  DaemonProcess(const CommonOptions& options, const ProgramSettings& programs, msgbus::ModuleId module)
      : place_{options.place(module)}, arguments_{options.settings.as_arguments()} {
    const Words command = daemon_command(place_, programs);
    arguments_.insert(arguments_.begin(), command.begin(), command.end());
    arguments_.insert(arguments_.end(), {"--parent", std::to_string(::getpid())});
  }

  void launch() override { child_.emplace(arguments_); }
  void ask_to_stop() override { child_->ask_to_stop(); }
  void kill() override { child_->signal(SIGKILL); }
  int pid() const override { return child_ ? child_->pid() : place_.holder().value_or(0); }

  std::optional<std::string> take_exit() override {
    const std::optional<Exit> exit = child_->poll();
    if (!exit) return std::nullopt;
    child_.reset();
    msgbus::Claim::take(place_);  // removes the queue of a module that could not
    return exit->describe();
  }

 private:
  msgbus::Place place_;
  std::vector<std::string> arguments_;
  std::optional<ChildProcess> child_;
};

std::map<msgbus::ModuleId, std::size_t> ring_sizes(const Settings& settings) {
  constexpr std::size_t mebibyte = std::size_t{1} << 20U;
  std::map<msgbus::ModuleId, std::size_t> sizes{{module_id::supervisor, mebibyte / 4},
                                                {module_id::truth, mebibyte / 16}};
  for (const msgbus::ModuleId module : supervised_modules(settings.get<ProgramSettings>()))
    sizes[module] = mebibyte / 2;
  sizes[module_id::world_model] = mebibyte;
  if (settings.get<FrameSettings>().record_frames) sizes[module_id::vision] = 16 * mebibyte;
  return sizes;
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

msgbus::LogDestination destination_of(const std::filesystem::path& log, const CommonOptions& options,
                                      const Settings& settings) {
  const auto& own = settings.get<SupervisorSettings>();
  const auto keep_free = static_cast<std::uint64_t>(own.log_reserve * 1e6);
  std::error_code ignored;
  if (log.has_filename() && !is_directory(log, ignored)) return {log, keep_free};
  return {msgbus::LogFolder{log, fmt::format("{}-robot{}", options.bus, options.robot),
                            static_cast<std::uint64_t>(own.log_quota * 1e6)},
          keep_free};
}

}  // namespace

void run_robot(const CommonOptions& options, const std::filesystem::path& log) {
  const Settings settings = load_settings(options.settings);
  require_paths(settings);
  const std::string settings_text = to_toml(settings);
  const msgbus::Place place = options.place(module_id::supervisor);
  start_text_log(fmt::format("{}/{}/supervisor", options.bus, options.robot),
                 settings.get<SupervisorSettings>().log_level);
  const msgbus::GatewayConfig network = gateway_config(settings.get<NetworkSettings>());

  const std::string robot_name = fmt::format("robot {}", options.robot);
  msgbus::Claim claim = claim_or_refuse(place, robot_name);
  msgbus::sweep_abandoned_places();
  keep_running_settings(place, settings_text);
  const msgbus::Gateway gateway{
      catalogue(), claim_or_refuse(place.with_module(msgbus::gateway_module), robot_name), network};

  std::optional<msgbus::Recorder> recorder;
  if (!log.empty()) {
    const Duration to_wall_clock{msgbus::wall_clock_ns() - msgbus::to_ns(msgbus::monotonic_now())};
    try {
      recorder.emplace(
          destination_of(log, options, settings), catalogue(),
          msgbus::LogHeader{place.address().robot, to_wall_clock, software_version(), settings_text}, place,
          ring_sizes(settings));
    } catch (const std::system_error& error) {
      spdlog::error("the robot plays without a log: {}", error.what());
    }
  }
  const auto ring = msgbus::TraceRing::open(msgbus::trace_ring_path(place, module_id::supervisor));
  msgbus::Endpoint endpoint{catalogue(), std::move(claim), {.tracer = ring.get()}};
  std::atomic<bool> told_to_stop = false;
  const msgbus::StopSignal stop{[&] { told_to_stop = true; }, options.parent, std::chrono::seconds{15}};

  Supervisor supervisor{endpoint.node(), settings,
                        [&](msgbus::ModuleId module) {
                          return std::make_unique<DaemonProcess>(options, settings.get<ProgramSettings>(),
                                                                 module);
                        },
                        [&](msg::RobotStatus& status) {
                          status.set_recording(recorder && !recorder->is_paused());
                          status.set_lost_log_events(recorder ? recorder->lost_events() : 0);
                          *status.mutable_link() = team_link_of(gateway);
                        }};
  endpoint.node().every(std::chrono::milliseconds{50}, [&](Time) {
    const bool has_twin = std::ranges::count(gateway.shared_numbers(), options.robot) > 0;
    supervisor.bar_play(has_twin ? shared_number_trouble(options.robot) : "");
  });
  Relay relay{endpoint.node()};
  tell_settings(endpoint.node(), [&] { return settings_lines(settings, ""); });
  endpoint.node().on_question<msg::WallClock>([](Time) {
    msg::WallClock clock;
    clock.set_unix_ns(msgbus::wall_clock_ns());
    return clock;
  });
  endpoint.run([&] { return told_to_stop.load(); });
  spdlog::info("shutting down");
  supervisor.shut_down();
  endpoint.run([&] { return supervisor.has_shut_down(); });
}

}  // namespace oranje
