#include "chaos/pose_watch.hpp"

#include <fmt/format.h>

#include "simulator/scorer.hpp"

namespace oranje::chaos {

void PoseWatch::watch(const msg::WorldState* world, const sim::TrueRobot& truth, bool knows_of_ends) {
  constexpr double longest_wrong = 0.1;  // for the news of a change of ends to reach the world state
  const double elapsed = verdict_.now - std::exchange(watched_at_, verdict_.now);
  watch_search(world != nullptr && !world->localised(), truth.velocity.linear().norm(), elapsed);
  if (world != nullptr && world->localised()) {
    if (lost_for() > 2 * elapsed) verdict_.exercise(Check::half);
    localised_at_ = verdict_.now;
  }
  if (world == nullptr || !knows_of_ends || !sim::is_in_wrong_half(*world, truth)) right_at_ = verdict_.now;
  verdict_.keep_largest("wrong_half_s", verdict_.now - right_at_);
  if (verdict_.now - right_at_ > longest_wrong + slack_) {
    verdict_.violate(Check::half, robot_ + " is localised at its mirror image");
    right_at_ = verdict_.now;
  }
}

void PoseWatch::watch_search(bool is_lost, double speed, double elapsed) {
  constexpr double furthest = 2;
  constexpr double fastest = 0.5;
  constexpr double braking_time = 1.2;
  constexpr double found_time = 1.5;
  constexpr double top_speed = 3;
  if (!is_lost) {
    if (verdict_.now - lost_at_ > found_time) std::tie(travelled_, has_violated_) = std::pair{0, false};
    return;
  }
  if (verdict_.now - std::exchange(lost_at_, verdict_.now) > found_time) verdict_.exercise(Check::lost);
  travelled_ += speed * elapsed;
  verdict_.keep_largest("lost/metres", travelled_);
  const bool is_fast = lost_for() > braking_time + slack_ && speed > fastest;
  if ((is_fast || travelled_ > furthest + slack_ * top_speed) && !std::exchange(has_violated_, true)) {
    verdict_.violate(Check::lost, fmt::format("{} has moved {:.1f} m while lost, and moves at {:.1f} m/s",
                                              robot_, travelled_, speed));
  }
}

}  // namespace oranje::chaos
