#pragma once

#include "oranje/soccer/shots.hpp"
#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Takes the ball so as to face a position, by default the best shot; or drives up to a goal.
struct GoToObject : Skill {
  BallUse ball_use() const override {
    return action().object == Object::ball ? BallUse::handles : BallUse::none;
  }
  Move step(const Situation& situation, Locomotion& locomotion) override {
    constexpr double usual_leeway = 0.25;
    constexpr double stand_off = 1;
    const std::optional<RobotPoint> target = object(situation);
    if (action().object != Object::ball) {
      return target ? locomotion.go_to(target->unit() * std::max(target->norm() - stand_off, 0.0),
                                       target->angle())
                    : unknown_object;
    }
    Approach approach{.leeway = action().leeway > 0 ? action().leeway : usual_leeway,
                      .speed = action().speed};
    if (action().position && situation.pose) {
      approach.aim = situation.pose->to_robot(*action().position);
    } else if (target && situation.their_goal && !locomotion.moves_sideways()) {
      approach.aim = Shots{situation, locomotion.settings(), action().off_walls}.best(target->unit()).aim;
    }
    return locomotion.take_ball(approach);
  }
};

}  // namespace oranje::skills
