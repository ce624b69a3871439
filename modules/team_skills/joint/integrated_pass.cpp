#include "team_skills/joint/pass_heuristics.hpp"

namespace oranje::team::joint {

// Van der Vecht 6.2.2. The kicker picks the receiver, who takes up a place. Both are free once the ball
// rolls.
Behaviour integrated_pass() {
  return {"integrated_pass",
          [](const PartnerView& view) { return should_pass(view) ? pass_partner(view) : std::nullopt; },
          [](const PartnerView& /*view*/) { return true; },
          {{[](const PartnerView& view) { return view.initiates ? pass_to_other(view) : await_pass(view); },
            once_kicked},
           {follow_pass, [](const PartnerView& view) {
              return !view.initiates && view.game.progress.action.skill == skill::intercept
                         ? std::optional{done}
                         : std::nullopt;
            }}}};
}

}  // namespace oranje::team::joint
