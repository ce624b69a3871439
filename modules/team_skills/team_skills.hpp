#pragma once

#include <memory>

#include "oranje/base/registry.hpp"

namespace oranje {

void register_team_skills(Registry& registry);

}  // namespace oranje
