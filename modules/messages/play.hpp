#pragma once

#include "messages/play.pb.h"
#include "messages/world.pb.h"
#include "play/action.hpp"
#include "play/situation.hpp"

namespace oranje {

msg::Act to_message(const play::Action& action);
/// The skill and the object must be valid.
play::Action from_message(const msg::Act& act);
play::Situation situation_in(const msg::WorldState& world, double time);

}  // namespace oranje
