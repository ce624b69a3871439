#pragma once

#include "oranje/soccer/ball_handling.hpp"
#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Brings the ball to a position.
struct Dribble : Skill {
  BallUse ball_use() const override { return BallUse::handles; }
  const char* objection() const override {
    return action().position ? nullptr : "this skill needs a position";
  }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    if (!situation.pose) return lost_robot;
    const SoccerSettings& settings = locomotion.settings();
    const RobotPoint target = situation.pose->to_robot(*action().position);
    Move move = locomotion.dribble(target);
    move.done = situation.holds_ball() &&
                target.norm() < contact_distance(settings) + settings.player_skills.arrival_distance;
    return move;
  }
};

}  // namespace oranje::skills
