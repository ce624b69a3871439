#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Turns on the spot.
struct Turn : Skill {
  BallUse ball_use() const override { return BallUse::none; }
  const char* objection() const override {
    return action().heading || action().angle ? nullptr : "this skill needs a heading or an angle";
  }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    const std::optional<double> left = bearing(situation);
    return left ? locomotion.face(*left) : lost_robot;
  }
};

}  // namespace oranje::skills
