#include "stack/matches.hpp"

#include "harness.hpp"

namespace benchmarks {

using namespace oranje;

sim::MatchSetup todays_match(int home_size, int away_size, const Words& assignments) {
  sim::MatchSetup setup = sim::MatchSetup::of(
      {"msl", "default", "default", {{BENCHMARK_DIR "/stack/camera_640x480.toml"}, assignments}});
  setup.sides[0].simulator.team_size = home_size;
  setup.sides[1].simulator.team_size = away_size;
  setup.lockstep = false;
  setup.bus = own_bus();
  return setup;
}

void run_until_play(sim::Match& match) {
  constexpr double patience = 60;
  while (!match.playing()) {
    if (match.time() > patience) throw std::runtime_error{"the match did not begin"};
    match.step();
  }
}

msgbus::Place place_of(const sim::Match& match, std::size_t robot, msgbus::ModuleId module) {
  const sim::Rig& rig = match.rig(robot);
  return {rig.side == sim::Side::home ? own_bus() : own_bus() + "-away",
          {static_cast<msgbus::RobotId>(rig.number), module}};
}

}  // namespace benchmarks
