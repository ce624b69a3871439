#pragma once

#include "oranje/soccer/settings.hpp"

namespace oranje {

class Registry;

struct PlayerSkillsSettings : SkillSettings {
  double dribble_grip{}, seek_turn_rate{}, contact_speed{};
  double command_period{}, latency{}, clearance{};
  std::string paths, interception;
  int path_nodes{};
  double repulsion{}, repulsion_stretch{};
  double open_goal_angle{};
  double stuck_time{};
  void declare(Declarations& declared);
};

namespace skills {

/// The sections that the wheels are steered by.
struct Config : SoccerSettings {
  explicit Config(const Settings& all)
      : SoccerSettings{all}, player_skills{all.get<PlayerSkillsSettings>()} {}
  const PlayerSkillsSettings& player_skills;
};

/// The shipped skills, and the settings of all that carries them out.
void register_skills(Registry& registry);

}  // namespace skills
}  // namespace oranje
