#pragma once

#include "host/settings_files.hpp"
#include "import/refbox/basics.hpp"

namespace oranje::refbox {

struct ImportOptions {
  std::filesystem::path source;
  std::filesystem::path out;
  std::string league;  ///< a shipped one or a file; empty to go by where the robots stood
  SettingsSources overrides;
};

struct ImportedMatch {
  std::string summary;  ///< a few lines for people
  Notes notes;
};

/// Writes team A as `out`/home-N.mcap and team B as away-N.mcap: all of them, or none.
/// Throws std::invalid_argument for bad input, and if `out` has such logs.
ImportedMatch import_match(const ImportOptions& options);

}  // namespace oranje::refbox
