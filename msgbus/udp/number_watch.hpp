#pragma once

#include <deque>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "msgbus/envelope.hpp"

namespace msgbus {

/// Notices that two robots use one number: ours, when someone else sends under it, or another's, when a
/// request of ours gets replies from two processes. It has no socket and no clock.
class NumberWatch {
 public:
  /// A number counts as shared for this long after the last sign of it.
  static constexpr std::chrono::seconds memory{3};

  /// `incarnation` tells this gateway from any other.
  NumberWatch(RobotId own, std::uint64_t incarnation) : own_{own}, incarnation_{incarnation} {}

  /// Needed only where our own datagrams come back, and cannot be told from others.
  void on_sent(const Envelope& envelope);
  void on_heard(const Envelope& envelope, Time now);
  std::vector<RobotId> shared(Time now) const;
  /// While our number is shared: something to send, so that the other robot knows even if we are silent.
  /// Every other robot passes it over.
  std::optional<Envelope> notice(Time now) const;

 private:
  struct Reply {
    std::tuple<std::uint32_t, std::uint64_t, std::uint64_t> request;
    std::uint64_t incarnation = 0;
  };

  RobotId own_;
  std::uint64_t incarnation_;
  std::uint32_t known_topic_ = 0;
  std::deque<std::uint64_t> own_incarnations_;
  std::map<RobotId, Reply> last_replies_;
  std::map<RobotId, Time> last_signs_;
};

}  // namespace msgbus
