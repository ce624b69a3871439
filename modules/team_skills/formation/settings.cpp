#include "team_skills/formation/settings.hpp"

namespace oranje {

void FormationSettings::declare(Declarations& declared) {
  declared.choice("search", search, {"exhaustive", "swarm"},
                  "How robots are mapped to positions; past 100000 mappings always by swarm");
  declared.whole("positions", positions, 4, {4, 40}, "",
                 "Positions in a formation, the keeper's included; at least one a robot");
  declared.whole("particles", particles, 10, {1, 200}, "", "Size of the swarm");
  declared.whole("iterations", iterations, 10, {0, 200}, "", "Steps of the swarm");
  declared.number("ball_shift", ball_shift, 0.7, {0.05, 50}, "m",
                  "The team coordinates again when the ball has moved this far");
  declared.number("period", period, 10, {0.1, 600}, "s", "Or after this long");
  declared.number("side_zone", side_zone, 0.5, {0, 1}, "share",
                  "Length of the side zones at each end, of half the field");
  declared.number("middle_zone", middle_zone, 0.268, {0, 1}, "share",
                  "Width of the middle strip, of the field");
  declared.number("ball_offset", ball_offset, -0.2, {-5, 5}, "m",
                  "From the ball to the position on the ball, along x");
  declared.number("goal_offset", goal_offset, 0.1, {0, 5}, "m", "From a post to the keeper");
  declared.number("offset", offset, 0.2, {0, 5}, "m", "Offset of keeper and defender");
  declared.numbers("support_factors", support_factors, {0.22, 0.33, 0.44}, {0, 1},
                   "behind, ahead, in defence", "Supporters' offsets along x, as shares of half the field");
  declared.numbers("defender_bounds", defender_bounds, {0.75, 0.5}, {0, 1}, "x, y",
                   "Defenders' places, as shares of half the field and half the goal area");
  declared.number("cloud_radius", cloud_radius, 0.4, {0, 5}, "m",
                  "Radius on which positions past the fifth lie round the others");
  declared.numbers("weights", weights, {1, 1, 1, 1, 1, 1}, {0, 100},
                   "field, distance, rotation, collision, sparseness, stability",
                   "Weights of the utility's features");
  declared.numbers("amplitudes", amplitudes, {6, 3, 2}, {0, 100}, "on the ball, defender, supporter",
                   "Value of each kind of position");
  declared.number("amplitude_sigma", amplitude_sigma, 0.4, {0.01, 10}, "m", "How far that value spreads");
}

}  // namespace oranje
