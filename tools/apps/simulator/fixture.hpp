#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>

#include "simulator/match_setup.hpp"

namespace oranje::sim {

/// The matches that `oranje sim` is asked for.
struct Fixture : Pairing {
  std::uint64_t seed = 1;
  int matches = 1;
  double duration = 120;
  double loss = 0;
  bool lockstep = false;
  bool percepts = false;
  std::string tier = "full";
  bool json = false;
  bool console = false;
  std::string bus;
  std::string log_folder;
  std::string refbox;
};

/// Plays them, with results to `results` and goals and progress to `progress`. False if a signal cut them
/// short.
bool play(const Fixture& fixture, std::ostream& results, std::ostream& progress);

}  // namespace oranje::sim
