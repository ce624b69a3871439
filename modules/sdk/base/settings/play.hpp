#pragma once

#include "oranje/base/settings/declarations.hpp"

// The settings of player skills and team skills. Their meanings are in play.cpp.
namespace oranje {

struct PlayerSkillsSettings {
  double speed{}, dribble_speed{}, dribble_grip{}, seek_turn_rate{}, contact_speed{};
  double command_period{}, latency{}, clearance{}, arrival_distance{}, approach_radius{};
  std::string paths, interception;
  int path_nodes{};
  double repulsion{}, repulsion_stretch{};
  double kick_speed{}, kick_scatter{}, shot_chance{}, open_goal_angle{};
  double keeper_distance{}, stuck_time{}, blind_time{};
  void declare(Declarations& declared);
};

struct TeamSkillsSettings {
  std::string strategy;
  int keeper{};
  double rate{}, plan_lifetime{}, order_lease{};
  void declare(Declarations& declared);
};

struct TacticsSettings {
  double switch_margin{}, stuck_penalty{};
  double defender_distance{}, supporter_behind{}, supporter_beside{};
  double shot_chance{}, leeway{}, contested_leeway{}, pressure_distance{};
  double own_area_time{}, their_area_time{};
  void declare(Declarations& declared);
};

struct PassingSettings {
  double shortest{}, longest{}, arrival_speed{}, least_chance{}, patience{}, margin{};
  void declare(Declarations& declared);
};

struct Roles2001Settings {
  Words attack, defend, intercept;
  double repeat_time{}, timeout{}, unseen_ball_factor{};
  double slope{};
  Numbers role_strengths, role_significances, strengths, significances, heading_values, weights;
  double positioning_normaliser{};
  double turn_success{}, move_success{}, seek_success{};
  Numbers dribble_success, shoot_success, chase_success;
  double move_radius{}, chase_reach{}, longest_chase{};
  int beam_width{}, depth{}, budget{};
  bool predict_teammates{};
  void declare(Declarations& declared);
};

struct FormationSettings {
  std::string search;
  int positions{}, particles{}, iterations{};
  double ball_shift{}, period{};
  double side_zone{}, middle_zone{}, ball_offset{}, goal_offset{}, offset{}, cloud_radius{};
  Numbers support_factors, defender_bounds, weights, amplitudes;
  double amplitude_sigma{};
  void declare(Declarations& declared);
};

struct CommitmentSettings {
  Words behaviours;
  std::string pass_heuristics;
  double contact_repeat{}, contact_timeout{}, request_timeout{}, pause{}, longest_state{}, pass_chance{};
  int most_repeats{};
  void declare(Declarations& declared);
};

}  // namespace oranje
