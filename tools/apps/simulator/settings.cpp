#include "simulator/settings.hpp"

namespace oranje {

void SimulatorSettings::declare(Declarations& declared) {
  declared.path("robot", robot, "robots/scout", "The settings file of the robots that play");
  declared.path("fittings", fittings, "",
                "A settings file under that one, with what only the simulated robot has");
  declared.text("world", world, "ideal",
                "What is true unless --world says otherwise: ideal, hall, harsh or a file");
  declared.whole("cameras", cameras, 1, {1, 4}, "",
                 "How many of the robot's cameras are simulated; the further ones at their capture size");
  declared.whole("team_size", team_size, 4, {1, 11}, "robots",
                 "Robots a side; each needs a row in the kick-off poses");
  declared.whole("spares", spares, 0, {0, 4}, "robots",
                 "With set pieces: further robots a side, which wait in the technical area");
  declared.number("shift_time", shift_time, 600, {5, 86400}, "s",
                  "A field player that has played this long makes way for a spare at the next stoppage");
  declared.whole("image_width", image_width, 320, {64, 1280}, "pixels", "Width of the rendered frames; even");
  declared.whole("image_height", image_height, 240, {48, 960}, "pixels", "Height of the rendered frames");
  declared.number("frame_delay", frame_delay, 0.04, {0, 1}, "s", "From a frame's capture to its delivery");
  declared.number("pixel_noise", pixel_noise, 4, {0, 40}, "levels",
                  "Standard deviation of each byte of a frame");
  declared.number("light_variation", light_variation, 0.25, {0, 0.9}, "share",
                  "How much brighter and darker the light gets over the field");
  declared.number("exposure", exposure, 0.01, {0, 0.1}, "s",
                  "Exposure time, which blurs a turning robot's frames");
  declared.number("shake_deg", shake_deg, 0.4, {0, 10}, "degrees",
                  "Standard deviation of the camera's pitch and roll at full speed");
  declared.number("motor_command_rate", motor_command_rate, 5, {1, 100}, "Hz",
                  "How often the motor board takes up a new command");
  declared.number("odometry_error", odometry_error, 0.012, {0, 0.2}, "share",
                  "Systematic odometry error: miss over distance on a 4 m square");
  declared.number("kick_speed", kick_speed, 3, {0.1, 15}, "m/s", "Speed that a full kick gives the ball");
  declared.number("placement_error", placement_error, 0.03, {0, 0.3}, "m and rad",
                  "Standard deviation of a robot's placement at a kick-off");
  declared.number("stuck_ball_time", stuck_ball_time, 10, {1, 600}, "s",
                  "The referee moves a ball that has stayed put this long");
  declared.number("positioning_time", positioning_time, 15, {2, 120}, "s",
                  "Longest wait for the robots to take up their places at the start of a half");
  declared.number("pushing_time", pushing_time, 1, {0.1, 600}, "s",
                  "A robot that drives on against an opponent for this long is pushing");
  declared.number("crash_speed", crash_speed, 1, {0.1, 100}, "m/s",
                  "So is one that runs into it this fast; twice this earns a card");
  declared.number("idle_time", idle_time, 6, {1, 600}, "s",
                  "A robot that stands with the ball this long, unchallenged, delays the game");
  declared.whole("fouls_per_card", fouls_per_card, 5, {1, 1000}, "",
                 "So many fouls of a team are persistent");
  declared.number("break_time", break_time, 0, {0, 900}, "s",
                  "With set pieces: how long the robots park at half time");
  declared.number("lifeless_time", lifeless_time, 40, {5, 86400}, "s",
                  "With set pieces: a robot that has not moved for this long must show that it works");
  declared.flag("shoot_out", shoot_out, false, "With set pieces: a drawn match ends in a shoot-out");
  declared.number("own_area_time", own_area_time, 5, {0.1, 600}, "s",
                  "Longest stay of a field player in its own goal area");
  declared.number("their_area_time", their_area_time, 10, {0.1, 600}, "s",
                  "Longest stay in the opponent's goal area");
}

sim::Config sim::Config::with_camera(int number) const {
  Config seeing = *this;
  if (number == 0) return seeing;
  seeing.camera = get<FurtherCameras>().at(number - 1).camera;
  seeing.simulator.image_width = seeing.camera.capture_width;
  seeing.simulator.image_height = seeing.camera.capture_height;
  return seeing;
}

}  // namespace oranje
