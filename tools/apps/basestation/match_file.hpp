#pragma once

#include <filesystem>
#include <iosfwd>

#include "basestation/match_state.hpp"

namespace oranje::station {

/// Keeps a match on the disk, whole whenever the station or its computer dies. Trouble with the file is
/// written to `progress`, and never ends the station.
class MatchFile {
 public:
  MatchFile(std::filesystem::path path, const Settings& settings, std::ostream& progress);

  /// Gives `match` the stored one, and returns the time that its clock shows by now. Empty if the file is
  /// missing or damaged; a damaged one is moved aside. One of another match begins a new one.
  std::optional<double> resume(MatchState& match, double unix_time);
  /// Returns once any change is on the disk. Call often, since the file also says how long the station ran.
  void keep(const MatchState& match, double now, double unix_time);

 private:
  std::filesystem::path path_;
  std::string fixture_;  ///< the settings without which the record means nothing
  std::ostream& progress_;
  std::string kept_;
  double kept_at_ = 0;
  bool has_failed_ = false;
};

}  // namespace oranje::station
