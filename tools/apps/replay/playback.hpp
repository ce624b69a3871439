#pragma once

#include <deque>
#include <optional>
#include <set>

#include "apps/stepped_process.hpp"
#include "msgbus/log/log_reader.hpp"
#include "oranje/base/random.hpp"
#include "replay/pose_file.hpp"
#include "replay/replay.hpp"

namespace oranje {

/// A robot's clock plus its log's shift: the one time that the logs of a team share.
using LogTime = msgbus::Duration;

/// Takes one module through one log, a step at a time.
class Playback {
 public:
  struct Context {
    const ReplayOptions& options;
    msgbus::ModuleId module;
    std::set<msgbus::RobotId> team;  ///< the robots that are replayed together
    PoseFile* poses;
    const std::atomic<bool>& interrupted;
  };
  Playback(const std::string& log, LogTime shift, const Context& context);

  /// Empty at the end of the log.
  std::optional<LogTime> next_time() const;
  /// A step is in two halves, so that several processes can work at once.
  void begin_step();
  /// Returns what the module broadcast.
  std::vector<msgbus::Envelope> end_step();
  /// Queues a replayed team-mate's broadcast, unless it is lost on the way.
  void hear(msgbus::Envelope broadcast, LogTime arrival);

  LogReport finish(std::ostream& warnings);

 private:
  enum class Cause : std::uint8_t { log, teammate, timer };
  std::pair<std::int64_t, Cause> next_cause() const;
  bool is_alive() const;
  bool is_withheld(const msgbus::Event& cause);
  void read_ahead();
  void compare(const msgbus::wire::Step& outputs);
  void fail_check(const std::string& cause);
  void note_estimate(const msgbus::Event& output);
  std::string moment() const;

  const Context& context_;
  msgbus::StepReader steps_;
  LogTime shift_;
  SteppedProcess process_;
  std::optional<TruthScorer> scorer_;
  Random random_;

  std::optional<msgbus::wire::Step> upcoming_;
  std::deque<msgbus::Event> heard_;
  msgbus::wire::Step current_;
  std::int64_t first_ns_ = 0;
  std::int64_t now_ns_ = 0;
  std::int64_t deadline_ns_ = msgbus::to_ns(msgbus::never);
  /// While the module does just what it did then, the log holds every wake that it needs.
  bool as_recorded_;
  bool may_be_cut_short_ = false;
  LogReport report_;
};

}  // namespace oranje
