#include "motion/bases.hpp"

#include "drivers/base/pioneer.hpp"
#include "drivers/base/scout.hpp"
#include "drivers/can/slcan.hpp"
#include "drivers/can/socket_can.hpp"
#include "drivers/twins/odrive_board.hpp"
#include "drivers/twins/pioneer_board.hpp"
#include "drivers/twins/scout_board.hpp"
#include "oranje/base/device.hpp"
#include "oranje/base/geometry.hpp"

namespace oranje {
namespace {

using Cable = std::shared_ptr<drivers::SerialLink>;
using OpenBase = std::unique_ptr<drivers::Base>;

const MotionSettings& motion_of(const Device& device) { return device.settings.get<MotionSettings>(); }

/// Null if the settings name no port.
Cable cable_of(const Device& device, unsigned usual_baud) {
  const int baud = motion_of(device).baud;
  return device.cable || !device.port.empty() ? device.open_serial(baud > 0 ? baud : usual_baud) : nullptr;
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
                               .watchdog_wait = std::chrono::duration<double>{odrive.watchdog_wait},
                               .recovery = {odrive.clearings}};
  if (odrive.encoder_start == "index_search") config.recovery.encoder_start = drivers::odrive::index_search;
  if (odrive.encoder_start == "offset_calibration")
    config.recovery.encoder_start = drivers::odrive::offset_calibration;
  for (const Numbers& motor : odrive.motors)
    config.motors.push_back({static_cast<int>(motor[0]), motor[1] / (2 * pi * odrive.wheel_radius)});
  return config;
}

bool is_on_can_interface(const MotionSettings& settings) {
  return settings.driver == "odrive" && settings.port.find('/') == std::string::npos;
}

void register_bases(Registry& registry) {
  registry.driver<drivers::Base>(
      "scout",
      [](const Device& device) -> OpenBase {
        const MotionSettings& motion = motion_of(device);
        const Cable cable = cable_of(device, drivers::scout::baud);
        const drivers::ScoutConfig config{motion.track, motion.acceleration, motion.swap_wheels};
        return cable ? std::make_unique<drivers::ScoutBase>(cable, config) : nullptr;
      },
      [](const Device& device) {
        constexpr double commands_per_second = 5;
        return std::make_unique<drivers::ScoutBoard>(motion_of(device).track, commands_per_second, 0);
      });
  registry.driver<drivers::Base>(
      "pioneer",
      [](const Device& device) -> OpenBase {
        const Cable cable = cable_of(device, drivers::pioneer::baud);
        return cable ? std::make_unique<drivers::PioneerBase>(cable, pioneer_config(motion_of(device)))
                     : nullptr;
      },
      Registry::constructor<drivers::PioneerBoard>);
  registry.driver<drivers::Base>(
      "odrive",
      [](const Device& device) -> OpenBase {
        const MotionSettings& motion = motion_of(device);
        if (!device.cable && device.port.empty()) return nullptr;
        if (!device.cable && is_on_can_interface(motion))
          return std::make_unique<drivers::OdriveBase>(std::make_unique<drivers::SocketCan>(device.port),
                                                       odrive_config(motion));
        return std::make_unique<drivers::OdriveBase>(
            std::make_unique<drivers::slcan::Adapter>(cable_of(device, drivers::slcan::baud),
                                                      motion.odrive.bit_rate),
            odrive_config(motion));
      },
      [](const Device& device) {
        return std::make_unique<drivers::OdriveBoard>(odrive_config(motion_of(device)));
      });
  registry.driver<drivers::Base, drivers::NoBase>("none");
}

}  // namespace oranje
