#pragma once

#include "oranje/soccer/situation.hpp"
#include "player_skills/locomotion/errt.hpp"
#include "player_skills/settings.hpp"

namespace oranje::skills {

/// Steers round obstacles: a planned path gives the way, and the potential field keeps the distance.
class Pilot {
 public:
  /// `route` gets each way that is planned.
  Pilot(const Config& settings, std::uint64_t seed, std::vector<RobotPoint>& route)
      : settings_{settings}, errt_{seed}, route_{route} {}

  enum class Ball : std::uint8_t { ignore, avoid };
  /// The next corner on the way to `target`.
  RobotPoint waypoint(const Situation& situation, RobotPoint target, Ball ball);
  /// Turns towards `point`, and drives at `speed` as far as that lies ahead. Robots beyond it do not count.
  Twist head_for(const Situation& situation, RobotPoint point, double speed) const;
  Twist face(const Situation& situation, double bearing) const;

 private:
  FreeSpace free_space(const Situation& situation, const FieldPose& pose, RobotPoint target, Ball ball) const;

  const Config& settings_;
  Errt errt_;
  std::vector<RobotPoint>& route_;
  std::optional<FieldPoint> corner_;
  Path beyond_corner_;
  double planned_at_ = 0;
};

}  // namespace oranje::skills
