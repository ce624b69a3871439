#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "host/settings_files.hpp"

namespace oranje {

struct ImportedLog {
  std::filesystem::path path;
  double seconds = 0;
  std::size_t landmark_sightings = 0;
  std::size_t teammate_sightings = 0;
  std::size_t dropped_sightings = 0;  ///< of unknown barcodes, of the robot itself, or from before the start

  std::string describe() const;
};

/// Writes what each robot's world model would have consumed, as `out`/robotN.mcap: all of them, or none.
/// Throws std::invalid_argument for bad input, and if one of the logs exists.
std::vector<ImportedLog> import_mrclam(const std::filesystem::path& folder, const std::filesystem::path& out,
                                       const SettingsSources& overrides);

}  // namespace oranje
