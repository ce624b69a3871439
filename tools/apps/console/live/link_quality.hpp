#pragma once

#include <deque>
#include <optional>

#include "oranje/messages/inspection.pb.h"

namespace oranje::console {

/// The last questions for a robot's clock. Times are in seconds.
class Pings {
 public:
  /// `sent` is on this machine's wall clock, and `reading` on the robot's.
  void add(double sent, double round_trip, std::optional<double> reading);
  /// The share that had to be repeated.
  std::optional<double> loss() const;
  /// How far the robot's clock is ahead, from the quickest answer.
  std::optional<double> clock_offset() const;

 private:
  struct Ping {
    double round_trip;
    std::optional<double> offset;
  };
  std::deque<Ping> pings_;
};

/// How often a robot has lately sent and heard team reports.
class ReportRates {
 public:
  void add(double time, const msg::ReportCounts& counts);
  /// Both are empty until two counts are known.
  std::optional<double> sent() const;
  std::optional<double> heard_from(unsigned robot) const;

 private:
  std::deque<std::pair<double, msg::ReportCounts>> counts_;
};

}  // namespace oranje::console
