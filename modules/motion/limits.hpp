#pragma once

#include "drivers/base/kinematics.hpp"
#include "motion/settings.hpp"

namespace oranje {

/// What the wheels can do, for either kind of drive. Both limits scale all wheels alike, which keeps the
/// path.
class MotionLimits {
 public:
  explicit MotionLimits(const MotionSettings& settings);

  const drivers::Kinematics& kinematics() const { return kinematics_; }
  /// Why no sane sender would ask for this; null if one might.
  const char* absurdity_of(drivers::Velocity wanted) const;
  drivers::Velocity within_speed(drivers::Velocity wanted) const;
  /// As far from `present` towards `wanted` as the wheels can get in `seconds`.
  drivers::Velocity ramped(drivers::Velocity present, drivers::Velocity wanted, double seconds) const;

 private:
  drivers::Kinematics kinematics_;
  double max_speed_;
  double max_turn_rate_;
  double acceleration_;
};

}  // namespace oranje
