#include "team_skills/joint/pass_heuristics.hpp"

namespace oranje::team::joint {

// Van der Vecht 6.2.1. Any attacker in the other half may answer. The kicker waits until the ball is taken.
Behaviour simple_pass() {
  return {
      "simple_pass",
      [](const Scene& scene) { return should_pass(scene) ? std::optional{anyone} : std::nullopt; },
      [](const Scene& scene) {
        return !scene.defends && scene.situation().pose && scene.situation().pose->position.x > 0;
      },
      {{[](const Scene& scene) { return scene.initiates ? pass_to_other(scene) : Action{Skill::stand_by}; },
        once_kicked},
       {follow_pass, [](const Scene& scene) {
          return !scene.initiates && scene.outcome == Progress::State::done ? std::optional{done}
                                                                            : std::nullopt;
        }}}};
}

}  // namespace oranje::team::joint
