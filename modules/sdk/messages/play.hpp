#pragma once

#include "oranje/messages/play.pb.h"
#include "oranje/messages/world.pb.h"
#include "oranje/soccer/action.hpp"
#include "oranje/soccer/situation.hpp"

namespace oranje {

msg::Act to_message(const Action& action);
/// The skill and the object must be valid.
Action from_message(const msg::Act& act);
Situation situation_in(const msg::WorldState& world, double time);

}  // namespace oranje
