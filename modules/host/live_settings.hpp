#pragma once

#include "msgbus/node.hpp"
#include "oranje/base/settings/settings.hpp"

// Reading and changing a running module's settings.
namespace oranje {

inline const Words world_model_sections{"world_model", "world_model_2001", "odometry", "sightings"};

/// Answers SettingsText with these sections, or with all if none is named. `settings` must outlive the node.
void tell_settings(msgbus::Node& node, const Settings& settings, Words sections = {});

/// Lets an order change `settings` in the named sections, all of its values or none. Then calls `on_change`.
void accept_setting_changes(msgbus::Node& node, Settings& settings, Words sections,
                            msgbus::TimeHandler on_change);

}  // namespace oranje
