#pragma once

#include <iosfwd>

#include "tuning/trials.hpp"

namespace oranje::tuning {

/// What `oranje tune` is asked for.
struct Request {
  Task task;
  Words vary;
  std::filesystem::path out;
  int budget = 1600;
  unsigned seed = 1;
  std::string tier = "auto";
  std::string launcher;
};

/// Searches, confirms, and writes the settings file and its plot. False if a signal cut it short.
bool tune(const Request& request, std::ostream& results, std::ostream& progress);

}  // namespace oranje::tuning
