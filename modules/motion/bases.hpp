#pragma once

#include <memory>

#include "drivers/base/odrive.hpp"
#include "motion/settings.hpp"
#include "oranje/base/registry.hpp"

// From settings to drivers.
namespace oranje {

/// Each with its twin.
void register_bases(Registry& registry);

drivers::Kinematics kinematics_of(const MotionSettings& settings);
drivers::OdriveConfig odrive_config(const MotionSettings& settings);
/// As opposed to a serial device.
bool is_on_can_interface(const MotionSettings& settings);

}  // namespace oranje
