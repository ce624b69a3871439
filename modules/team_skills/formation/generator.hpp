#pragma once

#include <vector>

#include "team_skills/plan.hpp"
#include "team_skills/settings.hpp"

namespace oranje::team::formation {

struct Position {
  Role role = Role::none;
  FieldPoint point;
  bool nominal = true;  ///< not one of the cloud round another
};

/// `count` positions, at least four, for a ball there: the keeper's first, then the one on the ball
/// (Michelioudakis 4.2).
std::vector<Position> generate(FieldPoint ball, int count, const Config& settings);

}  // namespace oranje::team::formation
