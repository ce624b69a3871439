#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Looks for the ball, a goal or the robot's own pose.
struct Seek : Skill {
  BallUse ball_use() const override { return BallUse::none; }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    if (action().object == Object::own_pose)
      return situation.pose ? Move{.done = true} : locomotion.look_round();
    const std::optional<RobotPoint> known = object(situation);
    if (!known) return locomotion.look_round();
    return action().object == Object::ball ? Move{.done = true} : locomotion.face(known->angle());
  }
};

}  // namespace oranje::skills
