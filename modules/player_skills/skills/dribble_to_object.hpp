#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Brings the ball up to a goal.
struct DribbleToObject : Skill {
  BallUse ball_use() const override { return BallUse::handles; }
  const char* objection() const override {
    return action().object == Object::ball ? "this skill needs a goal as its object" : nullptr;
  }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    constexpr double stand_off = 1;
    const std::optional<RobotPoint> goal = object(situation);
    if (!goal) return unknown_object;
    Move move = locomotion.dribble(*goal);
    move.done = situation.holds_ball() && goal->norm() < stand_off;
    return move;
  }
};

}  // namespace oranje::skills
