#pragma once

#include <cstdint>
#include <optional>

#include "drivers/time.hpp"

namespace drivers {

/// Checks a stream's time stamps against when its frames arrived, and measures its rate.
class FrameTimes {
 public:
  /// No frame was captured before `opened`.
  FrameTimes(Time opened, double frame_rate);

  /// When a frame that was found at `now` was captured: its stamp if that can be true, and otherwise `now`.
  /// Nothing if the stamp is of no use and the frame `may_have_waited`.
  std::optional<Time> capture_time(std::optional<Time> stamp, bool may_have_waited, Time now);
  /// Call after each look at the device. `sequence` is its number for the last of the `frames` found.
  void note_look(unsigned frames, std::uint32_t sequence, bool may_have_waited, Time now);
  /// Frames a second, over the last few seconds.
  std::optional<double> rate() const { return rate_; }

 private:
  Time::duration longest_delay_;
  Time looked_;
  Time stamped_;
  Time captured_;
  std::optional<Time> counting_since_;
  unsigned counted_ = 0;
  std::uint32_t sequence_ = 0;
  std::optional<double> rate_;
};

}  // namespace drivers
