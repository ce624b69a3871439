#pragma once

#include <memory>

#include "msgbus/node.hpp"
#include "oranje/base/settings/settings.hpp"
#include "oranje/messages/inspection.pb.h"
#include "oranje/messages/world.pb.h"

namespace oranje {

/// Carries out one action at a time, steering anew on each change of the world. It runs while it is held.
std::shared_ptr<void> start_player_skills(msgbus::Node& node, const Settings& settings);

/// The way that player skills would plan if the order had just come. Logs hold no routes.
msg::Route plan_route(const msg::Act& act, const msg::WorldState& world, const Settings& settings);

}  // namespace oranje
