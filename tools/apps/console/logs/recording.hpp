#pragma once

#include <memory>

#include "console/logs/log_file.hpp"

namespace oranje::console {

constexpr std::size_t most_logs = 500;

/// Times are seconds on the recording's one timeline, which begins at 0.
struct RecordedRobot {
  struct Part {
    std::unique_ptr<LogFile> file;
    double shift = 0;  ///< from the robot's clock to the timeline
  };
  int number = 0;
  std::vector<Part> parts;  ///< several if its log was rotated, or it was started again
  History history;
  /// How far its wall clock was ahead of the team's first robot's, if the two heard each other.
  std::optional<double> clock_offset;

  const Settings& settings() const { return parts.front().file->settings(); }
  void visit(double from, double to, const std::function<void(const Record&, double time)>& visitor,
             bool with_frames = false) const;
};

struct RecordedTeam {
  std::string name;
  std::vector<RecordedRobot> robots;

  /// Each of a team's imported logs has them all.
  const std::vector<Score>& scores() const { return robots.front().history.scores; }
};

/// The logs of one match: of one team, or of two with different markers.
struct Recording {
  std::vector<RecordedTeam> teams;
  double duration = 0;
  double began = 0;  ///< in the logs' own time
  Words faults;
};

/// Reads each log once, on all cores. Robots' clocks are brought together by the reports that they exchanged.
/// Throws std::invalid_argument for a file that is no log, or logs that cannot be of one match.
Recording open_recording(const Words& paths);

}  // namespace oranje::console
