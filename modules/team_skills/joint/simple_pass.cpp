#include "team_skills/joint/pass_heuristics.hpp"

namespace oranje::team::joint {

// Van der Vecht 6.2.1. Any attacker in the other half may answer. The kicker waits until the ball is taken.
Behaviour simple_pass() {
  return {"simple_pass",
          [](const PartnerView& view) { return should_pass(view) ? std::optional{anyone} : std::nullopt; },
          [](const PartnerView& view) {
            return !view.defends && view.situation().pose && view.situation().pose->position.x > 0;
          },
          {{[](const PartnerView& view) {
              return view.initiates ? pass_to_other(view) : Action{skill::stand_by};
            },
            once_kicked},
           {follow_pass, [](const PartnerView& view) {
              return !view.initiates && view.outcome == Progress::State::done ? std::optional{done}
                                                                              : std::nullopt;
            }}}};
}

}  // namespace oranje::team::joint
