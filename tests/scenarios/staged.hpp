#pragma once

#include "simulator/scenario/playing.hpp"
#include "simulator/scenario/staging.hpp"

namespace oranje::staged {

inline std::string event(double at, const std::string& what) {
  return "[[event]]\nat = " + std::to_string(at) + '\n' + what + '\n';
}
inline std::string call(double at, const std::string& words) { return event(at, "call = '" + words + "'"); }

/// A scenario's text up to its [expect], played step by step.
class Stage {
 public:
  explicit Stage(const std::string& text, const sim::ScenarioOverrides& overrides = {})
      : scenario_{sim::parse_scenario(text + "\n[expect]\nnever = ['home_goal']", "test.toml")},
        staged_{scenario_, sim::setup_for(scenario_, in_a_world(overrides))} {}

  const sim::Match& at(double time) {
    while (!staged_.has_reached(time)) staged_.step();
    return staged_.match();
  }
  const msg::WorldState& world_at(double time, std::size_t robot) {
    return at(time).rig(robot).world.state();
  }
  FieldPoint position_at(double time, std::size_t robot) {
    return at(time).scene().robots[robot].pose.position;
  }

 private:
  static sim::ScenarioOverrides in_a_world(sim::ScenarioOverrides overrides) {
    if (overrides.world.empty()) overrides.world = "ideal";
    return overrides;
  }

  sim::Scenario scenario_;
  sim::StagedMatch staged_;
};

}  // namespace oranje::staged
