#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Kicks so that the ball arrives at a position with a given speed.
struct AimAndPass : Skill {
  const char* objection() const override {
    return action().position ? nullptr : "this skill needs a position";
  }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    if (!situation.pose) return lost_robot;
    return locomotion.pass(situation.pose->to_robot(*action().position), action().speed);
  }
};

}  // namespace oranje::skills
