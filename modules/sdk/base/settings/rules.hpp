#pragma once

#include "oranje/base/settings/declarations.hpp"

// The settings of today's rules and of the base station. Their meanings are in rules.cpp.
namespace oranje {

struct RuleSettings {
  bool set_pieces{}, pass_before_goal{}, shot_from_their_half{};
  double opponent_distance{}, teammate_distance{}, dropped_ball_distance{}, restart_spot{};
  double restart_time{}, least_kick{}, penalty_time{}, penalty_ball_travel{}, shoot_out_time{};
  int players{}, shoot_out_kicks{}, substitutions{};
  double dribble_radius{}, backward_dribble{}, penalty_area_time{}, repair_time{}, substitution_time{};
  void declare(Declarations& declared);
};

struct StationSettings {
  std::string refbox, team_name;
  int robots{};
  double report_rate{}, full_battery{};
  void declare(Declarations& declared);
};

}  // namespace oranje
