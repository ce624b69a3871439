#pragma once

#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

/// Kicks straight ahead.
struct Shoot : Skill {
  Move step(const Situation& /*situation*/, Locomotion& locomotion) override { return locomotion.kick(); }
};

}  // namespace oranje::skills
