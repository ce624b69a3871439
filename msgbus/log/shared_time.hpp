#pragma once

#include <map>
#include <vector>

#include "msgbus/envelope.hpp"
#include "msgbus/log/log_header.hpp"

// Puts the logs of a team on one timeline, by the broadcasts that its robots heard of each other.
namespace msgbus {

/// The broadcasts in one log.
struct Broadcasts {
  std::vector<std::int64_t> sent;
  /// By sender: when each was sent, on the sender's clock, and when it came, on this robot's.
  std::map<int, std::map<std::int64_t, std::int64_t>> heard;

  /// Passes over an event that is no broadcast.
  void add(const Event& event);
};

struct TimedLog {
  const LogHeader* header = nullptr;
  const Broadcasts* broadcasts = nullptr;
};

struct Placement {
  Duration shift{};      ///< from the robot's clock to the timeline
  bool is_tied = false;  ///< to the first log; otherwise it rests on another robot's wall clock, or its own
};

/// One for each log. The timeline is the wall clock of the first.
std::vector<Placement> place_on_one_timeline(const std::vector<TimedLog>& logs);

}  // namespace msgbus
