#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

struct KeeperSettings {
  double shot_speed{}, slow_ball{}, clearing_leeway{}, omni_shot_speed{}, omni_slow_ball{}, fetch_margin{};
  double follow_margin{}, outlet_chance{}, outlet_turn_cost{};
  void declare(Declarations& declared);
};

/// On two wheels it halves the angle; a robot that moves sideways slides along a line before the goal.
class KeepGoal : public Skill {
 public:
  explicit KeepGoal(const Settings& all) : values_{all.get<KeeperSettings>()} {}

  BallUse ball_use() const override { return BallUse::guards; }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    if (!situation.pose) return lost_robot;
    return locomotion.moves_sideways() ? slide(situation, locomotion) : halve_angle(situation, locomotion);
  }

 private:
  Move halve_angle(const Situation& situation, Locomotion& locomotion);
  FieldPoint covering_post(FieldPoint ball, const Locomotion& locomotion) const;
  std::optional<RobotPoint> blocking_point(const Situation& situation, const Field& field) const;

  Move slide(const Situation& situation, Locomotion& locomotion);
  FieldPoint place_on_line(const Situation& situation, const Locomotion& locomotion) const;
  RobotPoint outlet(const Situation& situation, const Locomotion& locomotion) const;

  const KeeperSettings& values_;
  bool clearing_ = false;
};

}  // namespace oranje::skills
