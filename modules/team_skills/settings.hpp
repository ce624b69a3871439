#pragma once

#include "oranje/soccer/settings.hpp"

namespace oranje {

class Registry;

struct TeamSkillsSettings : TeamSettings {
  std::string strategy;
  double rate{}, plan_lifetime{}, order_lease{}, health_timeout{};
  void declare(Declarations& declared);
};

struct PlaybookSettings {
  Words plays;
  double switch_worth{}, least_dwell{}, stuck_memory{}, detour{}, lost_penalty{}, passer_penalty{};
  double slip_time{}, longest_flight{}, just_played{}, stand_in_lead{};
  void declare(Declarations& declared);
};

/// What several plays share.
struct TacticsSettings {
  double switch_margin{}, stuck_penalty{};
  double defender_distance{}, supporter_behind{}, supporter_beside{};
  double shot_chance{}, leeway{}, contested_leeway{}, pressure_distance{};
  double ball_foresight{}, cover_cost{}, cover_middle{}, cover_double{};
  void declare(Declarations& declared);
};

namespace team {
/// The shipped plays, strategies and joint behaviours, and their settings.
void register_team_play(Registry& registry);
}  // namespace team

}  // namespace oranje
