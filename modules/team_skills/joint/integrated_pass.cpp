#include "team_skills/joint/pass_heuristics.hpp"

namespace oranje::team::joint {

// Van der Vecht 6.2.2. The kicker picks the receiver, who takes up a place. Both are free once the ball
// rolls.
Behaviour integrated_pass() {
  return {"integrated_pass",
          [](const Scene& scene) { return should_pass(scene) ? pass_partner(scene) : std::nullopt; },
          [](const Scene& /*scene*/) { return true; },
          {{[](const Scene& scene) { return scene.initiates ? pass_to_other(scene) : await_pass(scene); },
            once_kicked},
           {follow_pass, [](const Scene& scene) {
              return !scene.initiates && scene.game.progress.action.skill == Skill::intercept
                         ? std::optional{done}
                         : std::nullopt;
            }}}};
}

}  // namespace oranje::team::joint
