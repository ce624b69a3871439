#pragma once

#include "team_skills/roles2001/outcomes.hpp"

namespace oranje::team::spaan {

struct Choice {
  Action action;  ///< the first of the sequence; no skill if nothing is possible
  double utility = 0;
  int depth = 0;
  int simulated = 0;
};

/// Beam search for the sequence with the highest product of chances and final reward (Spaan 5.7).
/// Its budget is counted in simulated actions and not in time, so that it replays exactly.
Choice search(const State& start, const Config& settings);

}  // namespace oranje::team::spaan
