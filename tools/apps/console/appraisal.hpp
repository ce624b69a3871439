#pragma once

#include <functional>

#include "oranje/soccer/game.hpp"

// What a robot thinks of each place on the field, for display. The situation must have a pose.
namespace oranje::team {

struct Appraisal {
  std::string meaning;
  /// Higher is better. Empty if there is nothing to show, and `meaning` then says why.
  std::function<double(FieldPoint)> of;
};

/// By the measure that the settings' strategy uses in this role. `settings` must outlive the result.
Appraisal appraise_role(RoleKind role, const Situation& situation, const Settings& settings);
/// Spaan's strategic positioning (5.5), whatever the strategy.
Appraisal appraise_positioning(const Situation& situation, const Settings& settings);

}  // namespace oranje::team
