#pragma once

#include "simulator/scenario/file.hpp"
#include "simulator/stage.hpp"

namespace oranje::sim {

/// What the command line lays over a scenario.
struct ScenarioOverrides {
  std::string home;  ///< empty for the file's
  std::string away;
  SettingsSources settings;
  bool frames = false;
  std::string world;
  Words home_assignments;
};

/// The match that plays a scenario. Refuses what its league or its teams do not allow.
MatchSetup setup_for(const Scenario& scenario, const ScenarioOverrides& overrides = {});

}  // namespace oranje::sim
