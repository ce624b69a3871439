#pragma once

#include "oranje/soccer/settings.hpp"

namespace oranje {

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

namespace team::spaan {

struct Config : SoccerSettings {
  explicit Config(const Settings& all)
      : SoccerSettings{all}, roles2001{all.get<Roles2001Settings>()}, camera{all.get<CameraSettings>()} {}
  const Roles2001Settings& roles2001;
  const CameraSettings& camera;
};

}  // namespace team::spaan
}  // namespace oranje
