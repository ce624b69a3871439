#include "motion/settings.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "drivers/base/base.hpp"
#include "oranje/base/registry.hpp"

namespace oranje {

void PioneerSettings::declare(Declarations& declared) {
  declared.number("distance_unit", distance_unit, 0, {0, 10}, "mm",
                  "One count of the board's position; 0 goes by the model that the board names");
  declared.flag("has_flags", has_flags, true,
                "The status packet tells of motors and emergency stop; early firmware does not");
  declared.whole("kicker_output", kicker_output, -1, {-1, 7}, "",
                 "The digital output that fires the kicker; -1 for none");
}

void OdriveSettings::declare(Declarations& declared) {
  declared.choice("firmware", firmware, {"0.6", "0.5"}, "0.6 for a Pro, S1 or Micro; 0.5 for a v3 board");
  declared.table(
      "motors", motors, {}, 2, {-1000, 1000}, "CAN node, motor turns per wheel turn",
      "A row for each of motion.omni_wheels; the ratio is negative if the motor turns the robot right");
  declared.number("wheel_radius", wheel_radius, 0.05, {0.01, 0.5}, "m", "Radius of a wheel");
  declared.number("current_limit", current_limit, 10, {0.1, 200}, "A", "Most current in a motor");
  declared.number("watchdog_wait", watchdog_wait, 1, {0, 5}, "s",
                  "Each watchdog must trip within this time before the base drives; 0 takes them on trust");
  declared.whole(
      "clearings", clearings, 3, {0, 10}, "",
      "How often a motor's harmless errors are cleared; a minute without one starts the count anew");
  declared.choice(
      "encoder_start", encoder_start, {"none", "index_search", "offset_calibration"},
      "What readies an incremental encoder after power-on; it turns the wheel, also at a stoppage");
  declared.whole("bit_rate", bit_rate, 250'000, {125'000, 1'000'000}, "bit/s",
                 "Of the CAN bus behind a serial adapter: 125000, 250000, 500000 or 1000000");
}

void MotionSettings::declare(Declarations& declared) {
  declared.choice("driver", driver, registry().names<drivers::Base>(), "The motor board");
  declared.path("port", port, "",
                "Its serial device, or a CAN interface such as can0; empty if there is none", PathTo::device);
  declared.whole("baud", baud, 0, {0, 4'000'000}, "bit/s",
                 "Of a serial device; 0 is 38400 for a Scout, 9600 for a Pioneer, 115200 for a CAN adapter");
  declared.flag("swap_wheels", swap_wheels, false, "The Scout's board takes the left wheel first");
  declared.number("track", track, 0.3452, {0.1, 1}, "m",
                  "Distance between the wheels of a differential drive");
  declared.table("omni_wheels", omni_wheels, {}, 2, {-360, 360}, "degrees, m",
                 "Bearing and distance of each omni wheel from the centre; none for a differential drive");
  declared.number("max_speed", max_speed, 1, {0.01, 10}, "m/s", "Top speed of a wheel");
  declared.number("max_turn_rate", max_turn_rate, 3, {0.01, 20}, "rad/s", "Top rate of turning");
  declared.number("acceleration", acceleration, 2, {0.1, 20}, "m/s²", "Top acceleration of a wheel");
  declared.flag("ramp", ramp, true, "Motion ramps the speeds; off leaves the acceleration to the board");
  declared.number("command_lifetime", command_lifetime, 0.2, {0.05, 0.25}, "s",
                  "The wheels stop this long after their last command");
  declared.number("rate", rate, 20, {5, 60}, "Hz", "How often the board is read and odometry is sent");
  declared.number("low_battery", low_battery, 11.5, {0, 100}, "V", "The battery is low below this; 0 never");
  declared.number("stall_time", stall_time, 1, {0.2, 60}, "s",
                  "A wheel that stays under a fifth of its commanded speed this long has stalled");
  pioneer.declare(declared.section("pioneer"));
  odrive.declare(declared.section("odrive"));
}

namespace {

const char* broken_wheel_rule(const MotionSettings& motion) {
  const Table& wheels = motion.omni_wheels;
  if (wheels.empty()) return nullptr;
  if (motion.driver == "scout" || motion.driver == "pioneer")
    return "a Scout or Pioneer has no motion.omni_wheels";
  if (wheels.size() != 3 && wheels.size() != 4) return "motion.omni_wheels must have three or four rows";
  for (const Numbers& wheel : wheels) {
    if (wheel[1] < 0.02 || wheel[1] > 1)
      return "each of motion.omni_wheels must be 0.02 to 1 m from the centre";
    const auto is_beside = [&](const Numbers& other) {
      return std::abs(std::remainder(other[0] - wheel[0], 360)) < 30;
    };
    if (std::ranges::count_if(wheels, is_beside) > 1)
      return "motion.omni_wheels must be 30 degrees or more apart";
  }
  return nullptr;
}

const char* broken_odrive_rule(const MotionSettings& motion) {
  if (motion.driver != "odrive") return nullptr;
  const OdriveSettings& odrive = motion.odrive;
  if (motion.omni_wheels.empty() || odrive.motors.size() != motion.omni_wheels.size())
    return "odrive.motors and motion.omni_wheels must each have a row for every wheel";
  if (!motion.ramp) return "an ODrive base needs motion.ramp";
  if (!std::set{125'000, 250'000, 500'000, 1'000'000}.contains(odrive.bit_rate))
    return "odrive.bit_rate must be 125000, 250000, 500000 or 1000000";
  std::set<double> nodes;
  for (const Numbers& motor : odrive.motors) {
    if (motor[0] < 0 || motor[0] > 62 || motor[0] != std::floor(motor[0]) || !nodes.insert(motor[0]).second)
      return "odrive.motors must each have a node of their own, a whole number from 0 to 62";
    if (std::abs(motor[1]) < 0.1) return "the ratios of odrive.motors must be 0.1 or more in size";
  }
  return nullptr;
}

}  // namespace

const char* broken_motion_rule(const Settings& settings) {
  const auto& motion = settings.get<MotionSettings>();
  if (settings.get<KickSettings>().driver == "pioneer" &&
      (motion.driver != "pioneer" || motion.pioneer.kicker_output < 0))
    return "a Pioneer's kicker needs motion.driver = \"pioneer\" and a pioneer.kicker_output";
  const char* broken = broken_wheel_rule(motion);
  return broken != nullptr ? broken : broken_odrive_rule(motion);
}

}  // namespace oranje
