#include "chaos/wheel_watch.hpp"

#include <fmt/format.h>

namespace oranje::chaos {

void WheelWatch::set_cut(const std::string& link, bool is_cut, double limit) {
  if (is_cut && link == motion) awaits_motion_ = true;
  if (!is_cut) {
    cuts_.erase(link);
  } else if (cuts_.try_emplace(link, Cut{verdict_.now, limit}).second && is_driven()) {
    verdict_.exercise(Check::wheels);
  }
}

void WheelWatch::listen(std::string_view bytes) {
  const bool motion_was_out = awaits_motion_ && !cuts_.contains(motion);
  const auto [heard_anything, told_to_turn] = tap_->take(bytes);
  if (heard_anything) std::tie(last_frame_, awaits_motion_) = std::pair{verdict_.now, false};
  if (tap_->watchdog() > 0 && verdict_.now - last_frame_ >= tap_->watchdog()) tap_->time_out();
  for (auto& [link, cut] : cuts_) {
    const bool is_excused = awaits_motion_ && link != motion;
    if (!told_to_turn && (!is_driven() || is_excused)) continue;
    const double late = verdict_.now - cut.since;
    // Frozen between its look at the clock and its write, any program sends one old command when it wakes.
    if (motion_was_out && told_to_turn && late > cut.limit) {
      verdict_.count("wheels/late_commands_on_waking");
      continue;
    }
    verdict_.keep_largest("wheels_s/" + link, late);
    if (late > cut.limit + slack_ && !std::exchange(cut.has_violated, true))
      verdict_.violate(Check::wheels,
                       fmt::format("{} {} {:.2f} s after losing {}", robot_,
                                   told_to_turn ? "is told to drive" : "still drives", late, link));
  }
}

}  // namespace oranje::chaos
