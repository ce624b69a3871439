#pragma once

#include <vector>

#include "oranje/soccer/game.hpp"
#include "team_skills/formation/settings.hpp"

namespace oranje::team::formation {

struct Position {
  RoleKind role = RoleKind::none;
  FieldPoint point;
  bool nominal = true;  ///< not one of the cloud round another
};

/// `count` positions, at least four, for a ball there: the keeper's first, then the one on the ball
/// (Michelioudakis 4.2).
std::vector<Position> generate(FieldPoint ball, int count, const Config& settings);

}  // namespace oranje::team::formation
