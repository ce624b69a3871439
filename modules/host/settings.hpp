#pragma once

#include <array>

#include "oranje/base/settings.hpp"

namespace oranje {

/// How a team key's file begins.
constexpr std::string_view team_key_mark = "oranje-team-key-";

struct NetworkSettings {
  std::string interface, multicast_group, key_file;
  int port{}, team_number{};
  Words peers;
  /// How the league's addresses for this team begin: "172.16.N.".
  std::string team_prefix() const;
  std::string team_group() const;
  /// The group and the peers that are used, with what the team's number adds.
  std::string group() const;
  Words peer_addresses() const;
  /// Throws std::invalid_argument if `key_file` is a key itself, which every log would then hold.
  void refuse_pasted_key() const;
  void declare(Declarations& declared);
};

struct SupervisorSettings {
  Words modules;
  double heartbeat_timeout{}, start_timeout{}, first_back_off{}, longest_back_off{}, healthy_after{};
  double base_station_timeout{}, log_quota{}, log_reserve{};
  std::string log_level, pose_file;
  void declare(Declarations& declared);
};

/// A team's own programs, by the module that each runs; empty for the shipped one, or for none.
struct ProgramSettings {
  std::array<std::string, 7> paths;
  static constexpr std::array modules{"motion", "vision", "team_skills", "extra1",
                                      "extra2", "extra3", "extra4"};
  std::string of(std::string_view module) const;
  void declare(Declarations& declared);
};

}  // namespace oranje
