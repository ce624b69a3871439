#pragma once

#include "team_skills/joint/behaviour.hpp"

// Whom to pass to, and where (Van der Vecht 7.4). `commitments.pass_heuristics` chooses whether opponents
// count.
namespace oranje::team::joint {

/// True if this robot has the ball in its own half, and is one that should pass it.
bool should_pass(const PartnerView& view);
std::optional<unsigned> pass_partner(const PartnerView& view);
/// The kicker's pass to the other robot. It has no skill if either is lost.
Action pass_to_other(const PartnerView& view);
/// The receiver's way to where it can best take the pass.
Action await_pass(const PartnerView& view);

/// A pass's second state begins when the ball has been kicked.
inline std::optional<Stage> once_kicked(const PartnerView& view) {
  return view.initiates && view.outcome == Progress::State::done ? std::optional{first_state + 1}
                                                                 : std::nullopt;
}
inline Action follow_pass(const PartnerView& view) {
  return {view.initiates ? skill::stand_by : skill::intercept};
}

}  // namespace oranje::team::joint
