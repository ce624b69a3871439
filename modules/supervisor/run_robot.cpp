#include "supervisor/run_robot.hpp"

#include <spdlog/spdlog.h>

#include <atomic>

#include "host/live_settings.hpp"
#include "host/settings.hpp"
#include "msgbus/log/recorder.hpp"
#include "msgbus/sysv/endpoint.hpp"
#include "msgbus/sysv/stop_signal.hpp"
#include "msgbus/udp/gateway.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/robot.hpp"
#include "supervisor/daemon_process.hpp"
#include "supervisor/relay.hpp"
#include "supervisor/supervisor.hpp"
#include "supervisor/team_link.hpp"

namespace oranje {
namespace {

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
