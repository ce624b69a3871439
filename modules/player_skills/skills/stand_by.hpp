#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Stays at a position, or where it is, and watches the ball.
struct StandBy : Skill {
  BallUse ball_use() const override { return BallUse::none; }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    if (!action().position) return locomotion.hold({}, bearing(situation));
    if (!situation.pose) return lost_robot;
    return locomotion.hold(situation.pose->to_robot(*action().position), bearing(situation));
  }
};

}  // namespace oranje::skills
