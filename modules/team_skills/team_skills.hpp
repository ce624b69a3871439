#pragma once

#include <memory>

#include "msgbus/node.hpp"
#include "oranje/base/settings/settings.hpp"

namespace oranje {

/// Agrees on roles and joint behaviours with the team, and orders this robot's action. It runs while it is
/// held.
std::shared_ptr<void> start_team_skills(msgbus::Node& node, const Settings& settings);

}  // namespace oranje
