#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Drives to a position.
struct GoTo : Skill {
  BallUse ball_use() const override { return BallUse::none; }
  const char* objection() const override {
    return action().position ? nullptr : "this skill needs a position";
  }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    if (!situation.pose) return lost_robot;
    return locomotion.go_to(situation.pose->to_robot(*action().position), bearing(situation), action().speed);
  }
};

}  // namespace oranje::skills
