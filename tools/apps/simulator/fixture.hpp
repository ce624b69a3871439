#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>

#include "host/settings_files.hpp"
#include "simulator/settings.hpp"

namespace oranje::sim {

/// The matches that `oranje sim` is asked for.
struct Fixture {
  std::string league = "classic";
  std::string home = "default";
  std::string away = "herd";
  SettingsSources settings;
  std::uint64_t seed = 1;
  int matches = 1;
  double duration = 120;
  double loss = 0;
  bool lockstep = false;
  bool percepts = false;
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
