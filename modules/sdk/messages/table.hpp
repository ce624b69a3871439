#pragma once

#include <array>

#include "msgbus/catalogue.hpp"

namespace oranje {

/// Logs hold these numbers, so they never change.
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
/// A team's own modules take this number and the next three.
constexpr msgbus::ModuleId first_extra = 100;
}  // namespace module_id

/// The daemons, in the order in which they are started and shut down: the wheels first.
inline constexpr std::array daemons{module_id::motion,      module_id::kicker,        module_id::vision,
                                    module_id::world_model, module_id::player_skills, module_id::team_skills,
                                    module_id::sound};

constexpr const char* default_bus = "oranje";
constexpr int max_robot_number = 99;

/// Every module and every message.
const msgbus::Catalogue& catalogue();

}  // namespace oranje
