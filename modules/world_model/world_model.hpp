#pragma once

#include <memory>

#include "msgbus/node.hpp"
#include "oranje/base/settings/settings.hpp"

namespace oranje {

/// Runs the world model on `node` for as long as the result lives. The class stays hidden, and Eigen with it.
std::shared_ptr<void> start_world_model(msgbus::Node& node, const Settings& settings);

}  // namespace oranje
