#pragma once

#include <filesystem>
#include <ostream>

#include "doctor/finding.hpp"
#include "host/program.hpp"

namespace oranje::doctor {

struct Options {
  CommonOptions common;
  std::vector<int> team;
  std::filesystem::path log;
  bool is_for_match = false;  ///< also check what the rule book forbids
  bool is_base_station = false;
};

/// Checks a robot or base station, running or not, before a match. It never drives or kicks.
Findings examine(const Options& options);
void print(const Findings& findings, bool as_json, std::ostream& out);
bool has_failure(const Findings& findings);

}  // namespace oranje::doctor
