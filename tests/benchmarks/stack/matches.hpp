#pragma once

#include "simulator/match.hpp"

namespace benchmarks {

/// `default` against `default` in today's league, as real processes that see 640 x 480 frames.
oranje::sim::MatchSetup todays_match(int home_size, int away_size, const oranje::Words& assignments = {});

/// Past the robots' start and their way to the kick-off.
void run_until_play(oranje::sim::Match& match);

/// A module of a robot in that match; the robots are indexed as the match does.
msgbus::Place place_of(const oranje::sim::Match& match, std::size_t robot, msgbus::ModuleId module);

// The measurements.
void frame_to_motor();
void stack_cost();
void team_sizes();

}  // namespace benchmarks
