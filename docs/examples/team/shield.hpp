#pragma once

#include <oranje/soccer/area.hpp>
#include <oranje/soccer/skill.hpp>

namespace lions {

using namespace oranje;

/// Stands between the action's position and the own goal. The same code drives two wheels or omni wheels.
class Shield : public Skill {
 public:
  BallUse ball_use() const override { return BallUse::none; }
  const char* objection() const override { return action().position ? nullptr : "shield needs a position"; }

  Move step(const Situation& situation, Locomotion& locomotion) override {
    if (!situation.pose) return lost_robot;
    const Field& field = locomotion.field();
    const FieldPoint threat = *action().position;
    const FieldPoint between = threat + (field.goal_centre(End::own) - threat).unit() * parameter("gap", 1);
    const Area area = field.size().walled ? Area::goal(field, End::own) : Area::penalty(field, End::own);
    const FieldPoint post = area.outside(between, 0.5);
    reasons().draw("shield", {threat, post});
    return locomotion.hold(situation.pose->to_robot(post));
  }
};

}  // namespace lions
