#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Kicks in a direction, or without one, dribbles until a shot is likely enough.
struct TurnShoot : Skill {
  Move step(const Situation& situation, Locomotion& locomotion) override {
    if (action().heading || action().angle)
      return bearing(situation) ? locomotion.kick(bearing(situation)) : lost_robot;
    const double usual = locomotion.settings().player_skills.shot_chance;
    return locomotion.shoot(action().least_chance > 0 ? action().least_chance : usual, action().off_walls);
  }
};

}  // namespace oranje::skills
