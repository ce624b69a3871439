#include "oranje/base/settings/system.hpp"

#include <algorithm>
#include <stdexcept>

namespace oranje {

void NetworkSettings::declare(Declarations& declared) {
  declared.text("interface", interface, "lo",
                "Network interface to the team, such as wlan0; lo stays on this machine");
  declared.whole("port", port, 47001, {0, 65535}, "",
                 "The team's UDP port; with a list of peers, 0 takes any free one");
  declared.text("multicast_group", multicast_group, "239.255.20.1", "The team's multicast address");
  declared.words("peers", peers, {}, {},
                 "Team-mates as ADDRESS or ADDRESS:PORT; a list replaces multicast, which Wi-Fi often loses");
  declared.text("key_file", key_file, "",
                "The file of the team's key; empty is ~/.config/oranje/team.key, or no key on lo");
}

void NetworkSettings::refuse_pasted_key() const {
  constexpr std::size_t key_digits = 64;
  const std::size_t colon = key_file.find(':');
  const bool is_whole_line = key_file.starts_with(team_key_mark) && colon != std::string::npos;
  const bool is_digits = key_file.size() == key_digits &&
                         key_file.find_first_not_of("0123456789abcdefABCDEF") == std::string::npos;
  if (is_whole_line || is_digits)
    throw std::invalid_argument{"network.key_file must be the path of the key's file, not the key itself"};
}

void SupervisorSettings::declare(Declarations& declared) {
  const Words all{"motion", "kicker", "vision", "world_model", "player_skills", "team_skills", "sound"};
  declared.words("modules", modules, all, all, "The modules to start");
  declared.number("heartbeat_timeout", heartbeat_timeout, 1, {0.5, 600}, "s",
                  "A module that is silent this long has hung");
  declared.number("start_timeout", start_timeout, 5, {0.5, 600}, "s",
                  "Time a module has for its first heartbeat");
  declared.number("first_back_off", first_back_off, 0.05, {0.001, 60}, "s",
                  "Wait before the second restart in a row; it then doubles");
  declared.number("longest_back_off", longest_back_off, 2, {0.001, 600}, "s",
                  "Longest wait before a restart");
  declared.number("healthy_after", healthy_after, 2, {0.1, 600}, "s",
                  "A module that has run this long is restarted without a wait");
  declared.number("base_station_timeout", base_station_timeout, 2, {0, 600}, "s",
                  "Play stops when a base station has been silent this long; 0 plays on");
  declared.number("log_quota", log_quota, 2000, {2, 1e7}, "MB",
                  "Most that this robot's logs take in a folder");
  declared.choice("log_level", log_level, {"info", "debug", "warning", "error", "off"},
                  "Least severe text that is logged");
}

void ProgramSettings::declare(Declarations& declared) {
  for (std::size_t i = 0; i < modules.size(); ++i) {
    declared.text(modules[i], paths[i], "",
                  std::string_view{modules[i]}.starts_with("extra")
                      ? "Path of a further module of your own"
                      : "Path of your own program for this module; empty runs the shipped one");
  }
}

std::string ProgramSettings::of(std::string_view module) const {
  const auto* const found = std::ranges::find(modules, module);
  return found == modules.end() ? std::string{} : paths.at(found - modules.begin());
}

void SimulatorSettings::declare(Declarations& declared) {
  declared.text("robot", robot, "robots/scout", "The settings file of the robots that play");
  declared.whole("team_size", team_size, 4, {1, 11}, "robots",
                 "Robots a side; each needs a row in the kick-off poses");
  declared.whole("spares", spares, 0, {0, 4}, "robots",
                 "With set pieces: further robots a side, which wait on their parking poses as substitutes");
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
                  "Longest wait for the robots to take up their places for a set piece");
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

}  // namespace oranje
