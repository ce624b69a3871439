#pragma once

#include "oranje/soccer/settings.hpp"

namespace oranje {

struct FormationSettings {
  std::string search;
  int positions{}, particles{}, iterations{};
  double ball_shift{}, period{};
  double side_zone{}, middle_zone{}, ball_offset{}, goal_offset{}, offset{}, cloud_radius{};
  Numbers support_factors, defender_bounds, weights, amplitudes;
  double amplitude_sigma{};
  void declare(Declarations& declared);
};

namespace team::formation {

struct Config : SoccerSettings {
  explicit Config(const Settings& all) : SoccerSettings{all}, formation{all.get<FormationSettings>()} {}
  const FormationSettings& formation;
};

}  // namespace team::formation
}  // namespace oranje
