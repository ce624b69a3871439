#pragma once

#include "oranje/base/registry.hpp"

namespace oranje {

/// The shipped modules' addresses. Logs hold these numbers, so they never change.
namespace module_id {
constexpr msgbus::ModuleId supervisor = 1;
constexpr msgbus::ModuleId vision = 2;
constexpr msgbus::ModuleId motion = 3;
constexpr msgbus::ModuleId kicker = 4;
constexpr msgbus::ModuleId world_model = 5;
constexpr msgbus::ModuleId player_skills = 6;
constexpr msgbus::ModuleId team_skills = 7;
/// No module: the place in a log for ground truth.
constexpr msgbus::ModuleId truth = 8;
constexpr msgbus::ModuleId sound = 9;
/// Further programs on extension.hpp take this number and the next three.
constexpr msgbus::ModuleId first_extra = 100;
}  // namespace module_id

/// Every module and message of the registry. Throws std::invalid_argument if two clash.
const msgbus::Catalogue& catalogue();

namespace detail {
msgbus::Catalogue catalogue_of(const Registry& registry);
void register_messages(Registry& registry);
}  // namespace detail

}  // namespace oranje
