#pragma once

#include "oranje/soccer/settings.hpp"

namespace oranje {

struct TeamSkillsSettings : TeamSettings {
  std::string strategy;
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

namespace team {
struct Config : SoccerSettings {
  explicit Config(const Settings& all)
      : SoccerSettings{all},
        team_skills{all.get<TeamSkillsSettings>()},
        tactics{all.get<TacticsSettings>()},
        roles2001{all.get<Roles2001Settings>()},
        formation{all.get<FormationSettings>()},
        commitments{all.get<CommitmentSettings>()},
        camera{all.get<CameraSettings>()} {}
  const TeamSkillsSettings& team_skills;
  const TacticsSettings& tactics;
  const Roles2001Settings& roles2001;
  const FormationSettings& formation;
  const CommitmentSettings& commitments;
  const CameraSettings& camera;
};
}  // namespace team
}  // namespace oranje
