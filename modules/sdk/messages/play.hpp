#pragma once

#include "msgbus/time.hpp"
#include "oranje/messages/play.pb.h"
#include "oranje/messages/supervision.pb.h"
#include "oranje/messages/world.pb.h"
#include "oranje/soccer/action.hpp"
#include "oranje/soccer/situation.hpp"

namespace oranje {

/// NONE for a skill that the message knows only by name.
msg::Act::Skill released_skill(std::string name);
/// The order for an action.
msg::Act to_message(const Action& action);
/// The skill and the object must be valid.
Action from_message(const msg::Act& act);
/// `time` is in the seconds that the caller counts in.
Situation situation_in(const msg::WorldState& world, double time);

/// Its time counts from `start`.
Call call_in(const msg::GameState& state, msgbus::Time start);

}  // namespace oranje
