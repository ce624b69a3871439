#pragma once

#include <memory>

#include "oranje/base/registry.hpp"

namespace oranje {

void register_world_model(Registry& registry);

}  // namespace oranje
