#include "simulator/stage.hpp"

#include <fmt/format.h>

#include "host/program.hpp"
#include "oranje/base/field.hpp"
#include "oranje/messages/table.hpp"

namespace oranje::sim {
namespace {

/// A bare word is a shipped file; anything else is the user's own.
std::string config_named(const std::string& folder, const std::string& name) {
  return name.find_first_of("/.") == std::string::npos ? folder + '/' + name : name;
}

/// What must change for a team's own build to play here.
Words for_the_simulator(const Config& settings, const std::string& team) {
  Words changes;
  if (settings.camera.driver != "auto") changes.emplace_back("camera.driver=auto");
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

bool same_role(const msg::TeamPlan& a, const msg::TeamPlan& b) {
  return a.role() == b.role() && a.role_name() == b.role_name();
}

void require_start_poses(const MatchSetup& setup, Side side) {
  const Config& settings = setup.sides[index_of(side)];
  if (settings.simulator.spares > 0 && !settings.rules.robots_place_themselves())
    throw std::invalid_argument{"simulator.spares needs a league with set pieces, such as --league msl"};
  const Field field{settings.field};
  for (int number = 1; number <= setup.robots_of(side); ++number) {
    if (settings.rules.robots_place_themselves()) {
      const std::optional<FieldPose> pose = field.parking_pose(number);
      if (pose && pose->position.x < 0 &&
          field.contains(pose->position, settings.field.border - settings.body.radius))
        continue;
      throw std::invalid_argument{
          fmt::format("field.parking_poses has no row on the carpet, in the own half, for {} robot {}",
                      name_of(side), number)};
    }
    for (const bool own : {true, false}) {
      const std::optional<FieldPose> pose = field.kickoff_pose(number, own);
      if (pose && field.contains(pose->position, -settings.body.radius)) continue;
      throw std::invalid_argument{
          fmt::format("field.{}_kickoff_poses has no row on the field for {} robot {}", own ? "own" : "their",
                      name_of(side), number)};
    }
  }
}

}  // namespace

MatchSetup MatchSetup::of(const std::string& league, const std::string& home, const std::string& away,
                          const SettingsSources& user) {
  SettingsSources over_league = user;
  over_league.configs.insert(over_league.configs.begin(), config_named("leagues", league));
  const std::string robot = laid_over(over_league).get<SimulatorSettings>().robot;
  MatchSetup setup;
  for (const Side side : {Side::home, Side::away}) {
    SettingsSources& sources = setup.sources[index_of(side)];
    sources = user;
    sources.configs.insert(sources.configs.begin(),
                           {config_named("leagues", league), robot, "venues/simulator",
                            config_named("teams", side == Side::home ? home : away)});
    if (side == Side::away) {
      sources.assignments.emplace_back(
          setup.sides[0].field.their_goal == "yellow" ? "field.their_goal=blue" : "field.their_goal=yellow");
    }
    sources.assignments.emplace_back(side == Side::home ? "world_model.own_marker=cyan"
                                                        : "world_model.own_marker=magenta");
    // The simulator is the kicker, and it speaks through a pipe.
    sources.assignments.insert(sources.assignments.begin(), {"kicker.driver=fifo", "kicker.port=simulator"});
    std::ranges::copy(for_the_simulator(load_settings(sources), side == Side::home ? home : away),
                      std::back_inserter(sources.assignments));
    setup.sides[index_of(side)] = load_settings(sources);
    require_programs(setup.sides[index_of(side)].programs);
    require_start_poses(setup, side);
  }
  return setup;
}

void MatchSetup::swap_ends() {
  std::swap(sides[0].field.their_goal, sides[1].field.their_goal);
  for (std::size_t side = 0; side < sides.size(); ++side)
    sources[side].assignments.push_back("field.their_goal=" + sides[side].field.their_goal);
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

const msg::WorldState& LatestWorld::state() const {
  if (!unparsed_.empty()) state_.ParseFromString(unparsed_);
  unparsed_.clear();
  return state_;
}

void Rig::observe_through(msgbus::Node& observer) {
  observer.subscribe_bytes(catalogue().topic_of(msg::WorldState::descriptor()),
                           [this](const std::string& bytes, msgbus::Time) { world.hear(bytes); }, {});
  observer.subscribe<msg::TeamPlan>([this](const msg::TeamPlan& latest, msgbus::Time) {
    if (plan && !same_role(*plan, latest)) ++role_changes;
    plan = latest;
  });
}

msgbus::Event truth_event(const msg::Truth& truth, msgbus::Time time) {
  msgbus::Event event;
  event.set_time_ns(msgbus::to_ns(time));
  event.mutable_sample()->set_topic(catalogue().topic_of(msg::Truth::descriptor()).id);
  event.mutable_sample()->set_payload(truth.SerializeAsString());
  return event;
}

}  // namespace oranje::sim
