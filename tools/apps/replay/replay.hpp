#pragma once

#include <unistd.h>

#include <cstdint>
#include <ostream>
#include <string>
#include <vector>

#include "host/settings_files.hpp"
#include "replay/report.hpp"

namespace oranje {

struct ReplayOptions {
  std::vector<std::string> logs;
  std::string module = "world_model";
  SettingsSources settings;  ///< laid over those in the logs
  double speed = 0;          ///< times real time; 0 is flat out
  bool check = false;        ///< each log by itself, against its recorded outputs
  std::string poses;         ///< the CSV file to write, if any
  std::string bus = "replay-" + std::to_string(::getpid());
  double loss = 0;
  std::uint64_t seed = 1;
};

/// Feeds each log to a real process of the module. Unless checked, the processes hear each other's broadcasts
/// in place of the recorded ones. Throws std::invalid_argument for bad input, before anything is written.
ReplayReport replay_logs(const ReplayOptions& options, std::ostream& warnings);

}  // namespace oranje
