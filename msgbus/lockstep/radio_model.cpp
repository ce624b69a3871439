#include "msgbus/lockstep/radio_model.hpp"

#include <cmath>

namespace msgbus {

std::optional<Time> RadioModel::arrival(RobotId from, RobotId to, Time now) {
  if (chance() < faults.loss || is_in_burst(from, now) || is_in_burst(to, now)) return std::nullopt;
  return now + faults.delay + seconds(chance() * to_seconds(faults.jitter));
}

bool RadioModel::is_in_burst(RobotId robot, Time now) {
  if (faults.burst_loss <= 0 || faults.burst_loss >= 1) return faults.burst_loss >= 1;
  // Either end of a link may be in one.
  const double share = 1 - std::sqrt(1 - faults.burst_loss);
  Spell& spell = spells_.try_emplace(robot, Spell{true, now}).first->second;
  while (spell.until <= now) {
    spell.is_burst = !spell.is_burst;
    const double mean = to_seconds(faults.burst) * (spell.is_burst ? 1 : (1 - share) / share);
    spell.until += std::max(seconds(std::min(-mean * std::log(1 - chance()), 1e6)), Duration{1000});
  }
  return spell.is_burst;
}

}  // namespace msgbus
