#pragma once

#include "oranje/soccer/situation.hpp"
#include "player_skills/settings.hpp"

namespace oranje::skills {

/// Notices that the wheels turn while the robot stays put, and gets it free.
class StuckWatch {
 public:
  explicit StuckWatch(const Config& settings) : settings_{settings} {}

  /// What the wheels must do instead of `wanted`, while the robot frees itself.
  std::optional<Twist> overrule(Twist wanted, const Situation& situation);

 private:
  bool makes_progress(const Situation& situation) const;
  Twist way_out(Twist wanted, const Situation& situation) const;

  const Config& settings_;
  FieldPose last_progress_;
  double progressed_at_ = 0;
  double last_step_ = 0;
  double freeing_until_ = -1e9;
  Twist freeing_;
};

}  // namespace oranje::skills
