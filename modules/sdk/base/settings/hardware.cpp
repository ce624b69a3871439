#include "oranje/base/settings/hardware.hpp"

namespace oranje {

void BodySettings::declare(Declarations& declared) {
  declared.number("radius", radius, 0.205, {0.05, 0.5}, "m", "Radius of a robot");
  declared.number("height", height, 0.55, {0.2, 1}, "m", "Height of a robot");
  declared.flag("active_handlers", active_handlers, false,
                "Driven wheels keep the ball at the robot's front, also in a turn");
}

void MotionSettings::declare(Declarations& declared) {
  declared.choice("driver", driver, {"scout", "pioneer", "odrive", "none"}, "The motor board");
  declared.text("port", port, "",
                "Its serial device, or a CAN interface such as can0; empty if there is none");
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
  declared.whole("bit_rate", bit_rate, 250'000, {125'000, 1'000'000}, "bit/s",
                 "Of the CAN bus behind a serial adapter: 125000, 250000, 500000 or 1000000");
}

void KickerSettings::declare(Declarations& declared) {
  declared.choice("driver", driver, {"none", "gpio", "pioneer", "fifo"},
                  "The kicker; fifo writes a byte a kick to a named pipe");
  declared.text("port", port, "", "Its GPIO chip, such as /dev/gpiochip0, or its pipe");
  declared.whole("line", line, -1, {-1, 1023}, "", "The GPIO line that fires it; -1 for none");
  declared.whole("lob_line", lob_line, -1, {-1, 1023}, "", "The GPIO line that fires a lob; -1 for none");
  declared.number("lob_angle_deg", lob_angle_deg, 0, {0, 70}, "degrees",
                  "How steeply a lob leaves; 0 if the kicker has none");
  declared.number("shortest_pulse", shortest_pulse, 0.005, {0.0005, 0.2}, "s", "Pulse of the weakest kick");
  declared.number("longest_pulse", longest_pulse, 0.03, {0.0005, 0.2}, "s",
                  "Pulse of a full kick; none is longer");
  declared.number("recharge_time", recharge_time, 1, {0.05, 60}, "s", "Least time between kicks");
  declared.number("order_lifetime", order_lifetime, 0.15, {0.02, 0.5}, "s",
                  "An older order to kick is refused");
  declared.whole("ball_line", ball_line, -1, {-1, 1023}, "",
                 "The ball sensor's GPIO line, or the Pioneer's digital input; -1 for none");
  declared.flag("ball_pulls_low", ball_pulls_low, false, "The sensor's line is low when the ball is there");
}

void SoundSettings::declare(Declarations& declared) {
  declared.choice("driver", driver, {"none", "alsa"}, "The loudspeaker");
  declared.text("device", device, "default", "Its ALSA name, as aplay -L lists them");
  declared.number("volume", volume, 0.5, {0, 1}, "share", "Loudness of the cues");
}

}  // namespace oranje
