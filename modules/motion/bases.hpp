#pragma once

#include <memory>

#include "drivers/base/odrive.hpp"
#include "drivers/base/serial_port.hpp"
#include "oranje/base/settings/hardware.hpp"

// From settings to drivers.
namespace oranje {

/// The driver that the settings name, on their port or on `link`.
std::unique_ptr<drivers::Base> open_base(const MotionSettings& settings,
                                         std::unique_ptr<drivers::SerialLink> link = {});

drivers::Kinematics kinematics_of(const MotionSettings& settings);
drivers::OdriveConfig odrive_config(const MotionSettings& settings);
/// As opposed to a serial device.
bool is_on_can_interface(const MotionSettings& settings);

}  // namespace oranje
