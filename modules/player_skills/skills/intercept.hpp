#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Meets a rolling ball, and gets it under control.
struct Intercept : Skill {
  BallUse ball_use() const override { return BallUse::handles; }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    constexpr double under_control = 0.35;
    Move move = locomotion.take_ball({.speed = action().speed});
    move.done =
        move.done && (locomotion.moves_sideways() ||
                      distance(situation.ball->velocity, situation.velocity.linear()) < under_control);
    return move;
  }
};

}  // namespace oranje::skills
