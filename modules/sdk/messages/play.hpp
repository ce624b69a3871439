#pragma once

#include "oranje/messages/play.pb.h"
#include "oranje/messages/world.pb.h"
#include "oranje/soccer/action.hpp"
#include "oranje/soccer/situation.hpp"

namespace oranje {

/// NONE for a skill that the message knows only by name.
msg::Act::Skill released_skill(std::string name);
msg::Act to_message(const Action& action);
/// The skill and the object must be valid.
Action from_message(const msg::Act& act);
Situation situation_in(const msg::WorldState& world, double time);

}  // namespace oranje
