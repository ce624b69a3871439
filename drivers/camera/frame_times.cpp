#include "drivers/camera/frame_times.hpp"

#include <algorithm>
#include <utility>

namespace drivers {

FrameTimes::FrameTimes(Time opened, double frame_rate)
    : longest_delay_{std::chrono::milliseconds{200 + static_cast<int>(2000 / frame_rate)}}, looked_{opened} {}

// A Jetson flags its stamps as monotonic, but takes them from a counter that started before the kernel did.
std::optional<Time> FrameTimes::capture_time(std::optional<Time> stamp, bool may_have_waited, Time now) {
  const bool advances = stamp && *stamp > std::exchange(stamped_, *stamp);
  const bool is_credible = advances && *stamp <= now && *stamp >= looked_ - longest_delay_;
  if (!is_credible && may_have_waited) return std::nullopt;
  return captured_ = std::max(is_credible ? *stamp : now, captured_ + Time::duration{1});
}

void FrameTimes::note_look(unsigned frames, std::uint32_t sequence, bool may_have_waited, Time now) {
  constexpr std::chrono::seconds span{3};
  constexpr std::uint32_t most_skipped = 1000;
  looked_ = now;
  if (frames == 0) return;
  // Frames that were not fetched in time still have their numbers, on a device that counts them.
  const std::uint32_t numbered = sequence - std::exchange(sequence_, sequence);
  counted_ += std::max(frames, numbered < most_skipped ? numbered : 0);
  if (counting_since_ && !may_have_waited) {
    if (now - *counting_since_ < span) return;
    rate_ = counted_ / std::chrono::duration<double>{now - *counting_since_}.count();
  }
  counting_since_ = now;
  counted_ = 0;
}

}  // namespace drivers
