#pragma once

#include "oranje/messages/play.pb.h"
#include "team_skills/joint/commitments.hpp"

namespace oranje::team {

msg::TeamPlan to_message(const Plan& plan);
/// Empty if it holds a number that is not finite or a role that is not known.
std::optional<Plan> plan_in(const msg::TeamPlan& message);

msg::Commitment to_message(const joint::Note& note);
joint::Note note_in(const msg::Commitment& message);

}  // namespace oranje::team
