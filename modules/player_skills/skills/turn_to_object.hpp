#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Faces the ball or a goal.
struct TurnToObject : Skill {
  BallUse ball_use() const override { return BallUse::none; }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    const std::optional<RobotPoint> target = object(situation);
    return target ? locomotion.face(target->angle()) : unknown_object;
  }
};

}  // namespace oranje::skills
