#pragma once

#include "console/json.hpp"
#include "console/logs/recording.hpp"
#include "host/child_process.hpp"

namespace oranje::console {

/// Runs `oranje replay` on one team's logs in the background, and keeps the poses.
class Rerun {
 public:
  /// `changes` are the page's, and may touch only the world model's settings; `own` are the user's.
  Rerun(const RecordedTeam& team, SettingsSources own, const Words& changes);
  ~Rerun();
  Rerun(const Rerun&) = delete;
  Rerun& operator=(const Rerun&) = delete;

  void work();
  /// {"state": "running", "done" or "failed", "text"}
  Json status() const { return {{"state", state_}, {"text", text_}}; }
  /// Null until it is done.
  const Trail* trail_of(int robot) const;

 private:
  void read_poses();

  const RecordedTeam& team_;
  std::filesystem::path folder_;
  std::optional<ChildProcess> process_;
  std::string state_ = "running";
  std::string text_;
  std::map<int, Trail> trails_;
};

}  // namespace oranje::console
