#pragma once

#include <vector>

#include "oranje/base/settings/settings.hpp"
#include "team_skills/plan.hpp"

namespace oranje::team::formation {

struct Position {
  Role role = Role::none;
  FieldPoint point;
  bool nominal = true;  ///< not one of the cloud round another
};

/// `count` positions, at least four, for a ball there: the keeper's first, then the one on the ball
/// (Michelioudakis 4.2).
std::vector<Position> generate(FieldPoint ball, int count, const Settings& settings);

}  // namespace oranje::team::formation
