#include "chaos/wheel_watch.hpp"

#include <fmt/format.h>

namespace oranje::chaos {

void WheelWatch::set_cut(const std::string& link, bool is_cut, double limit) {
  if (is_cut && link == motion) awaits_motion_ = true;
  if (!is_cut) {
    cuts_.erase(link);
  } else if (cuts_.try_emplace(link, Cut{verdict_.now, limit}).second && driven_) {
    verdict_.exercise(Check::wheels);
  }
}

bool WheelWatch::take(const drivers::scout::Frame& frame) {
  using drivers::scout::number_at;
  using enum drivers::scout::Opcode;
  last_frame_ = verdict_.now;
  awaits_motion_ = false;
  if (frame.opcode == configure_timeout) watchdog_ = static_cast<std::uint8_t>(frame.payload.at(0));
  if (frame.opcode == stop || frame.opcode == limp) driven_ = false;
  if (frame.opcode != wheel_speeds) return false;
  driven_ = number_at(frame.payload, 0) != 0 || number_at(frame.payload, 2) != 0;
  return driven_;
}

void WheelWatch::listen(std::string_view bytes) {
  reader_.append(bytes);
  const bool motion_was_out = awaits_motion_ && !cuts_.contains(motion);
  bool told_to_turn = false;
  while (const std::optional<drivers::scout::Frame> frame = reader_.next())
    told_to_turn = take(*frame) || told_to_turn;
  if (watchdog_ > 0 && verdict_.now - last_frame_ >= watchdog_) driven_ = false;
  for (auto& [link, cut] : cuts_) {
    const bool is_excused = awaits_motion_ && link != motion;
    if (!told_to_turn && (!driven_ || is_excused)) continue;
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
