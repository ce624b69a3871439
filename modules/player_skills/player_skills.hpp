#pragma once

#include <memory>

#include "oranje/base/registry.hpp"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/world.pb.h"

namespace oranje {

void register_player_skills(Registry& registry);

/// The way that player skills would plan if the order had just come. Logs hold no routes.
msg::Route plan_route(const msg::Act& act, const msg::WorldState& world, const Settings& all);

}  // namespace oranje
