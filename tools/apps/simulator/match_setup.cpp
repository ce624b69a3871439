#include "simulator/match_setup.hpp"

#include <fmt/format.h>

#include "drivers/twins/board.hpp"
#include "host/program.hpp"
#include "oranje/base/detail/installation.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/base/field.hpp"
#include "oranje/messages/table.hpp"

namespace oranje::sim {
namespace {

bool is_of_the_world(const std::string& key) { return key.starts_with("world."); }

Settings world_named(const std::string& name) {
  const std::string file = config_named("worlds", name);
  if (file != name) require_known("world", name, shipped_names("worlds"));
  require_keys(file, [](const std::string& key) {
    return is_of_the_world(key) ? nullptr
                                : "a world's file has only the section [world]; give the rest with --config";
  });
  return laid_over({{file}, {}});
}

/// The simulator is the kicker, the ball handlers and the further cameras.
Words simulated_devices(const Config& truth) {
  Words assignments{"kicker.driver=fifo", "kicker.port=simulator"};
  assignments.emplace_back(truth.body.active_handlers ? "handlers.port=simulator" : "handlers.port=");
  for (int camera = 2; camera <= truth.simulator.cameras; ++camera) {
    assignments.push_back(fmt::format("camera{}.source=simulator", camera));
    assignments.push_back(fmt::format("camera{}.driver=auto", camera));
  }
  return assignments;
}

/// What must change for a team's own build to play here.
Words for_the_simulator(const Config& settings, const std::string& team) {
  Words changes;
  if (settings.camera.driver != "auto") changes.emplace_back("camera.driver=auto");
  if (settings.handlers.driver != "none") changes.emplace_back("handlers.driver=serial");
  // What --config has said of the world is taken back.
  static const Words unknowing = settings_lines({}, "world.");
  const Words told = settings_lines(settings, "world.");
  for (std::size_t i = 0; i < told.size(); ++i) {
    if (told[i] == unknowing[i]) continue;
    changes.push_back(unknowing[i]);
    std::erase(changes.back(), ' ');
  }
  // A base without a twin is played by the shipped one for such wheels.
  if (!registry().has<drivers::Board>(settings.motion.driver) && settings.motion.driver != "none") {
    Words motors;
    for (std::size_t node = 0; node < settings.motion.omni_wheels.size(); ++node)
      motors.push_back(fmt::format("[{}, 4]", node));
    changes.insert(changes.end(),
                   {motors.empty() ? "motion.driver=scout" : "motion.driver=odrive", "motion.ramp=true",
                    fmt::format("odrive.motors=[{}]", fmt::join(motors, ","))});
  }
  // A shipped team plays without the modules that the build adds.
  Words shipped = daemon_names();
  const bool runs_all = settings.supervisor.modules == shipped;
  const auto is_added = [](const std::string& name) { return daemon_named(name) >= module_id::first_extra; };
  if (config_named("teams", team) != team && runs_all && std::erase_if(shipped, is_added) > 0)
    changes.push_back(fmt::format("supervisor.modules={}", fmt::join(shipped, ",")));
  return changes;
}

void require_start_poses(const MatchSetup& setup, Side side) {
  const Config& settings = setup.sides[index_of(side)];
  if (settings.simulator.spares > 0 && !setup.truth.rules.robots_place_themselves())
    throw std::invalid_argument{"simulator.spares needs a league with set pieces, such as --league msl"};
  const Field field{setup.true_sides()[index_of(side)].field};
  for (int number = 1; number <= setup.robots_of(side); ++number) {
    if (setup.truth.rules.robots_place_themselves()) {
      const std::optional<FieldPose> pose = Field{settings.field}.parking_pose(number);
      if (pose && pose->position.x < 0 &&
          field.contains(pose->position, setup.truth.field.border - setup.truth.body.radius))
        continue;
      throw std::invalid_argument{
          fmt::format("field.parking_poses has no row on the carpet, in the own half, for {} robot {}",
                      name_of(side), number)};
    }
    for (const bool own : {true, false}) {
      const std::optional<FieldPose> pose = field.kickoff_pose(number, own);
      if (pose && field.contains(pose->position, -setup.truth.body.radius)) continue;
      throw std::invalid_argument{
          fmt::format("field.{}_kickoff_poses has no row on the field for {} robot {}", own ? "own" : "their",
                      name_of(side), number)};
    }
  }
}

SettingsSources sources_of(Side side, const Pairing& pairing, SettingsSources nominal,
                           std::size_t shipped_files, const Config& truth) {
  const std::string& team = side == Side::home ? pairing.home : pairing.away;
  require_keys(config_named("teams", team), [](const std::string& key) {
    return is_of_the_world(key) ? "a team's file may not set what is true; use --world or --set" : nullptr;
  });
  nominal.configs.insert(nominal.configs.begin() + static_cast<std::ptrdiff_t>(shipped_files),
                         config_named("teams", team));
  Words& assignments = nominal.assignments;
  std::erase_if(assignments, is_of_the_world);
  if (side == Side::home) std::ranges::copy(pairing.home_assignments, std::back_inserter(assignments));
  const bool attacks_yellow = (truth.field.their_goal == "yellow") == (side == Side::home);
  assignments.emplace_back(attacks_yellow ? "field.their_goal=yellow" : "field.their_goal=blue");
  assignments.emplace_back(side == Side::home ? "world_model.own_marker=cyan"
                                              : "world_model.own_marker=magenta");
  const Words devices = simulated_devices(truth);
  assignments.insert(assignments.begin(), devices.begin(), devices.end());
  std::ranges::copy(for_the_simulator(laid_over(nominal), team), std::back_inserter(assignments));
  return nominal;
}

}  // namespace

std::string config_named(const std::string& folder, const std::string& name) {
  return name.find_first_of("/.") == std::string::npos ? folder + '/' + name : name;
}

Words shipped_names(const std::string& folder) {
  std::error_code ignored;
  Words names;
  for (const auto& entry : std::filesystem::directory_iterator{shipped_config_folder() / folder, ignored})
    names.push_back(entry.path().stem());
  std::ranges::sort(names);
  return names;
}

Words Pairing::as_arguments() const {
  Words arguments{"--league=" + league, "--home=" + home};
  if (!world.empty()) arguments.push_back("--world=" + world);
  std::ranges::copy(settings.as_arguments(), std::back_inserter(arguments));
  return arguments;
}

MatchSetup MatchSetup::of(const Pairing& pairing) {
  const auto after = [&](const Words& files) {
    SettingsSources sources = pairing.settings;
    sources.configs.insert(sources.configs.begin(), files.begin(), files.end());
    return sources;
  };
  const std::string league = config_named("leagues", pairing.league);
  Words files{league, laid_over(after({league})).get<SimulatorSettings>().robot, "venues/simulator"};
  const SimulatorSettings simulator = laid_over(after(files)).get<SimulatorSettings>();
  if (!simulator.fittings.empty()) files.insert(files.begin() + 1, simulator.fittings);

  MatchSetup setup;
  setup.truth = laid_over(after(files), world_named(pairing.world.empty() ? simulator.world : pairing.world));
  for (const Side side : {Side::home, Side::away}) {
    setup.sources[index_of(side)] = sources_of(side, pairing, after(files), files.size(), setup.truth);
    setup.sides[index_of(side)] = load_settings(setup.sources[index_of(side)]);
    require_programs(setup.sides[index_of(side)].programs);
  }
  // The nominal robot must make sense too, whatever the teams believe of it.
  load_settings(sources_of(Side::away, {.away = "idle"}, after(files), files.size(), setup.truth));
  for (const Side side : {Side::home, Side::away}) require_start_poses(setup, side);
  const WorldSettings& world = setup.truth.world;
  setup.radio = {.delay = msgbus::seconds(world.radio_delay),
                 .jitter = msgbus::seconds(world.radio_jitter),
                 .burst_loss = world.radio_loss,
                 .burst = msgbus::seconds(world.radio_burst)};
  return setup;
}

MatchSetup MatchSetup::for_match(std::uint64_t its_seed, double duration) const {
  // In a short match the robots would do little but change ends.
  constexpr double shortest_half = 60;
  MatchSetup match = *this;
  match.seed = its_seed;
  if (duration >= 2 * shortest_half) match.half_time = duration / 2;
  if (its_seed % 2 != 0) return match;
  std::swap(match.sides[0].field.their_goal, match.sides[1].field.their_goal);
  match.truth.field.their_goal = match.sides[0].field.their_goal;
  for (std::size_t side = 0; side < sides.size(); ++side)
    match.sources[side].assignments.push_back("field.their_goal=" + match.sides[side].field.their_goal);
  return match;
}

std::array<Config, 2> MatchSetup::true_sides() const {
  std::array<Config, 2> result{truth, truth};
  for (std::size_t side = 0; side < sides.size(); ++side) {
    const Config& own = sides[side];
    result[side].team_skills.keeper = own.team_skills.keeper;
    result[side].simulator.team_size = own.simulator.team_size;
    result[side].simulator.spares = own.simulator.spares;
    result[side].simulator.shift_time = own.simulator.shift_time;
    result[side].field.own_kickoff_poses = own.field.own_kickoff_poses;
    result[side].field.their_kickoff_poses = own.field.their_kickoff_poses;
  }
  return result;
}

int MatchSetup::robots_of(Side side) const {
  if (start_poses) return static_cast<int>((*start_poses)[index_of(side)].size());
  const SimulatorSettings& simulator = sides[index_of(side)].simulator;
  return simulator.team_size + simulator.spares;
}

std::filesystem::path MatchSetup::log_path(Side side, int number) const {
  return log_folder / log_name(side, number);
}

std::string log_name(Side side, int number) { return fmt::format("{}-{}.mcap", name_of(side), number); }

}  // namespace oranje::sim
