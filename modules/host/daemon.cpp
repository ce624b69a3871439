#include "host/daemon.hpp"

#include <spdlog/spdlog.h>

#include <CLI/CLI.hpp>
#include <atomic>
#include <fstream>
#include <random>
#include <sstream>

#include "host/memo_file.hpp"
#include "host/program.hpp"
#include "host/settings_paths.hpp"
#include "msgbus/log/recorder.hpp"
#include "msgbus/replay/replay_host.hpp"
#include "msgbus/replay/replay_link.hpp"
#include "msgbus/sysv/endpoint.hpp"
#include "msgbus/sysv/stop_signal.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje {
namespace {

constexpr std::chrono::seconds stop_grace{1};

using Start = std::function<std::unique_ptr<Module>(msgbus::Node&, const Settings&, ModuleHost::Wiring)>;
using Source = msgbus::ReplayHost::Source;

std::string label_of(const msgbus::Place& place) {
  return fmt::format("{} of robot {}", catalogue().module_name(place.address().module),
                     place.address().robot);
}

Settings settings_at_start(const CommonOptions& options, const msgbus::Place& place, bool last_good) {
  if (last_good) {
    std::ostringstream text;
    const std::filesystem::path own = module_file(place, last_good_suffix);
    text << std::ifstream{exists(own) ? own : running_settings_path(place)}.rdbuf();
    return parse_settings(text.str(), "the last good settings");
  }
  const bool is_by_hand = options.parent == 0 && place.with_module(module_id::supervisor).holder();
  return load_settings(options.settings,
                       is_by_hand ? load_settings({.configs = {running_settings_path(place)}}) : Settings{});
}

// The process may be killed at any moment, so the file is replaced whole.
void keep_as_last_good(const msgbus::Place& place, const std::string& toml) {
  try {
    const std::filesystem::path draft = module_file(place, "draft", true);
    if (std::ofstream{draft} << toml << std::flush) rename(draft, module_file(place, last_good_suffix));
  } catch (const std::system_error& error) {
    spdlog::warn("the settings cannot be kept for a restart: {}", error.what());
  }
}

int run_live(const CommonOptions& options, const msgbus::Place& place, const Settings& settings,
             const Start& start) {
  const msgbus::Place supervisor = place.with_module(module_id::supervisor);
  const bool supervised = supervisor.holder().has_value();
  const std::string toml = to_toml(settings);
  const msgbus::ModuleId module = place.address().module;
  start_text_log(fmt::format("{}/{}/{}", place.bus(), options.robot, catalogue().module_name(module)),
                 settings.get<SupervisorSettings>().log_level);

  msgbus::Claim claim = claim_or_refuse(place, label_of(place));
  const auto ring =
      supervised ? msgbus::TraceRing::open(msgbus::trace_ring_path(supervisor, module)) : nullptr;
  msgbus::Endpoint endpoint{catalogue(),
                            std::move(claim),
                            {.tracer = ring.get(), .seed = std::random_device{}(), .settings = toml}};
  const msgbus::StopSignal stop{[&] { endpoint.stop(); }, options.parent, stop_grace};
  const std::unique_ptr<Module> instance =
      start(endpoint.node(), settings, {.watch_device = [&](int fd) { endpoint.watch_device(fd); }});
  if (supervised && options.parent != 0) keep_as_last_good(place, toml);
  endpoint.run();
  return 0;
}

int run_stepped(const CommonOptions& options, const msgbus::Place& place, const Start& start, Source source) {
  start_text_log(label_of(place), "off");
  msgbus::ReplayLink link{claim_or_refuse(place, label_of(place)), msgbus::first_tool};
  std::atomic<bool> stopping = false;
  const msgbus::StopSignal stop{[&] { stopping = true; }, options.parent, stop_grace};
  const auto restart = [&](msgbus::Node& node, const std::string& logged) {
    const Settings recorded = with_files_found_here(parse_settings(logged, "the log's settings"));
    return start(node, load_settings(options.settings, recorded), {.replaying = source == Source::log});
  };
  msgbus::ReplayHost host{catalogue(), place.address(), restart, source};
  link.send({});  // says that the queue is there
  while (const std::optional<msgbus::wire::Step> step = link.receive([&] { return !stopping; })) {
    link.send(host.step(*step));
  }
  return 0;
}

}  // namespace

int run_daemon(int argc, char** argv, msgbus::ModuleId module, const ModuleFactory& factory,
               const Factories& stand_ins) {
  const bool is_named = module != msgbus::any_module;
  std::string name = is_named ? catalogue().module_name(module) : "";
  CLI::App app{(is_named ? "Oranje's " + name + " module." : "A module for Oranje.") +
                   " 'oranje run' starts it; run by hand, it takes the running robot's settings.",
               std::filesystem::path{argv[0]}.filename()};
  CommonOptions options;
  bool replaying = false;
  bool in_lockstep = false;
  bool last_good = false;
  bool only_checks = false;
  add_settings_options(app, options);
  add_robot_options(app, options);
  add_parent_option(app, options);
  app.add_flag("--replay", replaying)->group("");
  app.add_flag("--lockstep", in_lockstep)->group("");
  app.add_flag("--last-good", last_good)->group("");
  app.add_flag("--check", only_checks)->group("");
  CLI::Option* as = app.add_option("--module", name, "Its name, or its key in the settings' [programs]")
                        ->required(!is_named);
  if (is_named) as->group("")->check(CLI::IsMember({name}));
  return run_program(app, argc, argv, [&] {
    const msgbus::Place place = options.place(daemon_named(name));
    if (!factory) require_known("module", catalogue().module_name(place.address().module), daemon_names());
    const Start start = [&](msgbus::Node& node, const Settings& settings, ModuleHost::Wiring wiring) {
      wiring.stand_ins = stand_ins;
      wiring.stand_ins.add<drivers::Memo, Device>(ModuleHost::Wiring::stand_in, [&](const Device& device) {
        return open_memo_file(pose_file(device.settings.get<SupervisorSettings>(), place));
      });
      return std::make_unique<ModuleHost>(node, settings, std::move(wiring), factory);
    };
    if (replaying || in_lockstep)
      return run_stepped(options, place, start, replaying ? Source::log : Source::lockstep);
    const Settings settings = settings_at_start(options, place, last_good);
    const msgbus::ModuleId own = place.address().module;
    if (only_checks && (own == module_id::vision || own == module_id::kicker)) require_paths(settings);
    return only_checks ? 0 : run_live(options, place, settings, start);
  });
}

}  // namespace oranje
