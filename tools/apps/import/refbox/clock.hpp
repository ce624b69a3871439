#pragma once

#include "import/refbox/basics.hpp"

namespace oranje::refbox {

/// The times at which the box wrote the entries of one file.
struct Readings {
  std::string file;
  std::vector<Millis> times;
  std::vector<Millis> game_clock;  ///< of each, or empty
};

/// Takes the steps out of the box's clock, so that each file's times only grow and all still agree.
/// Give the files with most entries first. Throws std::invalid_argument if there are too many steps.
void remove_clock_steps(std::vector<Readings>& files, Notes& notes);

}  // namespace oranje::refbox
