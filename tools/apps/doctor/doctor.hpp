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
};

/// Checks a robot, running or not, before a match. It never drives or kicks.
Findings examine(const Options& options);
void print(const Findings& findings, bool as_json, std::ostream& out);
bool has_failure(const Findings& findings);

}  // namespace oranje::doctor
