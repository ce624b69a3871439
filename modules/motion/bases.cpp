#include "motion/bases.hpp"

#include "drivers/base/pioneer.hpp"
#include "drivers/base/scout.hpp"
#include "drivers/can/slcan.hpp"
#include "drivers/can/socket_can.hpp"
#include "oranje/base/geometry.hpp"

namespace oranje {
namespace {

unsigned baud_of(const MotionSettings& settings) {
  if (settings.baud > 0) return settings.baud;
  if (settings.driver == "odrive") return drivers::slcan::baud;
  return settings.driver == "pioneer" ? drivers::pioneer::baud : drivers::scout::baud;
}

drivers::PioneerConfig pioneer_config(const MotionSettings& settings) {
  const PioneerSettings& pioneer = settings.pioneer;
  return {settings.max_speed,
          settings.max_turn_rate,
          settings.acceleration,
          settings.track,
          pioneer.distance_unit,
          pioneer.has_flags,
          pioneer.kicker_output >= 0 ? std::optional{pioneer.kicker_output} : std::nullopt};
}

}  // namespace

drivers::Kinematics kinematics_of(const MotionSettings& settings) {
  if (settings.omni_wheels.empty()) return drivers::Kinematics::differential(settings.track);
  std::vector<drivers::Kinematics::Mount> mounts;
  mounts.reserve(settings.omni_wheels.size());
  for (const Numbers& wheel : settings.omni_wheels) mounts.push_back({radians(wheel[0]), wheel[1]});
  return drivers::Kinematics::omnidirectional(mounts);
}

drivers::OdriveConfig odrive_config(const MotionSettings& settings) {
  const OdriveSettings& odrive = settings.odrive;
  drivers::OdriveConfig config{.kinematics = kinematics_of(settings),
                               .firmware = odrive.firmware == "0.5" ? drivers::odrive::Firmware::v0_5
                                                                    : drivers::odrive::Firmware::v0_6,
                               .max_speed = settings.max_speed,
                               .current_limit = odrive.current_limit,
                               .watchdog_wait = std::chrono::duration<double>{odrive.watchdog_wait}};
  for (const Numbers& motor : odrive.motors)
    config.motors.push_back({static_cast<int>(motor[0]), motor[1] / (2 * pi * odrive.wheel_radius)});
  return config;
}

bool is_on_can_interface(const MotionSettings& settings) {
  return settings.driver == "odrive" && settings.port.find('/') == std::string::npos;
}

std::unique_ptr<drivers::Base> open_base(const MotionSettings& settings,
                                         std::unique_ptr<drivers::SerialLink> link) {
  if (settings.driver == "none" || (!link && settings.port.empty()))
    return std::make_unique<drivers::NoBase>();
  if (!link && is_on_can_interface(settings)) {
    return std::make_unique<drivers::OdriveBase>(std::make_unique<drivers::SocketCan>(settings.port),
                                                 odrive_config(settings));
  }
  if (!link) link = std::make_unique<drivers::SerialPort>(settings.port, baud_of(settings));
  if (settings.driver == "odrive") {
    return std::make_unique<drivers::OdriveBase>(
        std::make_unique<drivers::slcan::Adapter>(std::move(link), settings.odrive.bit_rate),
        odrive_config(settings));
  }
  if (settings.driver == "pioneer")
    return std::make_unique<drivers::PioneerBase>(std::move(link), pioneer_config(settings));
  return std::make_unique<drivers::ScoutBase>(
      std::move(link), drivers::ScoutConfig{settings.track, settings.acceleration, settings.swap_wheels});
}

}  // namespace oranje
