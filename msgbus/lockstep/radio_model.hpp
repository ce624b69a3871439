#pragma once

#include <map>
#include <optional>
#include <random>

#include "msgbus/address.hpp"
#include "msgbus/time.hpp"

namespace msgbus {

/// What happens to a datagram between two robots.
struct RadioFaults {
  double loss = 0;
  double duplication = 0;
  Duration delay = std::chrono::milliseconds{2};
  Duration jitter{};  ///< extra delay, up to this much; it reorders
  /// A further share is lost in bursts of this mean length, in which one robot neither hears nor is heard.
  double burst_loss = 0;
  Duration burst = std::chrono::milliseconds{200};
};

/// Decides the fate of each datagram. The bursts are Gilbert's (1960).
class RadioModel {
 public:
  explicit RadioModel(std::uint64_t seed, const RadioFaults& its_faults = {})
      : faults{its_faults}, random_{seed} {}

  int copies() { return faults.duplication > 0 && chance() < faults.duplication ? 2 : 1; }
  /// When it arrives; empty if it is lost. `now` never goes back.
  std::optional<Time> arrival(RobotId from, RobotId to, Time now);

  RadioFaults faults;

 private:
  struct Spell {
    bool is_burst = false;
    Time until;
  };
  bool is_in_burst(RobotId robot, Time now);
  double chance() { return static_cast<double>(random_() >> 11U) * 0x1p-53; }

  std::mt19937_64 random_;
  std::map<RobotId, Spell> spells_;
};

}  // namespace msgbus
