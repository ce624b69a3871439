#include "host/settings.hpp"

#include <algorithm>
#include <stdexcept>

#include "host/program.hpp"

namespace oranje {
namespace {

constexpr std::string_view default_group = "239.255.20.1";

}  // namespace

void NetworkSettings::declare(Declarations& declared) {
  declared.text("interface", interface, "lo",
                "Network interface to the team, such as wlan0; lo stays on this machine");
  declared.whole("port", port, 47001, {0, 65535}, "",
                 "The team's UDP port; with a list of peers, 0 takes any free one");
  declared.whole(
      "team_number", team_number, 0, {0, 254}, "",
      "N from the league: the group is then 224.16.32.N, and the peer 7 is 172.16.N.7; 0 for none");
  declared.text("multicast_group", multicast_group, default_group,
                "The team's multicast address; only this default gives way to the team's number");
  declared.words("peers", peers, {}, {},
                 "Team-mates as ADDRESS or ADDRESS:PORT; a list replaces multicast, which Wi-Fi often loses");
  declared.path("key_file", key_file, "",
                "The file of the team's key; empty is ~/.config/oranje/team.key, or no key on lo");
}

std::string NetworkSettings::team_prefix() const { return "172.16." + std::to_string(team_number) + '.'; }
std::string NetworkSettings::team_group() const { return "224.16.32." + std::to_string(team_number); }

std::string NetworkSettings::group() const {
  return team_number != 0 && multicast_group == default_group ? team_group() : multicast_group;
}

Words NetworkSettings::peer_addresses() const {
  Words addresses = peers;
  for (std::string& peer : addresses) {
    const bool is_last_part = !peer.empty() && peer.find_first_not_of("0123456789:") == std::string::npos;
    if (team_number != 0 && is_last_part) peer.insert(0, team_prefix());
  }
  return addresses;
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
  const Words all = daemon_names();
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
  declared.number(
      "log_reserve", log_reserve, 100, {0, 1e7}, "MB",
      "Recording pauses to leave this much of the disk free, or a twentieth of it if that is less");
  declared.path("pose_file", pose_file, "",
                "Where the pose outlasts a reboot; empty is ~/.local/state/oranje/BUS-robotN.pose");
  declared.choice("log_level", log_level, {"info", "debug", "warning", "error", "off"},
                  "Least severe text that is logged");
}

void ProgramSettings::declare(Declarations& declared) {
  for (std::size_t i = 0; i < modules.size(); ++i) {
    declared.path(modules[i], paths[i], "",
                  std::string_view{modules[i]}.starts_with("extra")
                      ? "Path of a further module of your own"
                      : "Path of your own program for this module; empty runs the shipped one");
  }
}

std::string ProgramSettings::of(std::string_view module) const {
  const auto* const found = std::ranges::find(modules, module);
  return found == modules.end() ? std::string{} : paths.at(found - modules.begin());
}

}  // namespace oranje
