#pragma once

#include "oranje/soccer/shots.hpp"

// Kicks over the robots. Their chance is 0 if the kicker has none.
namespace oranje {

/// A shot through the air, and the strength of its kick.
struct Lob {
  Shot shot;
  double strength = 0;
};

/// One that drops in under the bar or, from too far for that, bounces in.
Lob best_lob(const Situation& situation, const SoccerSettings& settings);
/// One that comes down well before `to` and bounces on to it.
Lob lob_pass(const Situation& situation, RobotPoint from, RobotPoint to, const SoccerSettings& settings);

}  // namespace oranje
