#pragma once

#include <array>
#include <filesystem>
#include <optional>

#include "host/settings_files.hpp"
#include "msgbus/lockstep/radio_model.hpp"
#include "simulator/ground_truth.hpp"
#include "simulator/settings.hpp"

namespace oranje::sim {

/// Who plays where, as a command line says it. A bare word is a shipped file.
struct Pairing {
  std::string league = "classic";
  std::string home = "default";
  std::string away = "herd";
  SettingsSources settings;  ///< the nominal values, for both teams and the truth
  std::string world;         ///< if empty, the league's
  Words home_assignments;    ///< as if they stood in the home team's file

  /// The options that say it again, but for `away` and `home_assignments`.
  Words as_arguments() const;
};

/// "teams/default" for the team "default"; a path stays as it is.
std::string config_named(const std::string& folder, const std::string& name);

struct MatchSetup {
  /// The nominal values and the world. No team's file reaches it.
  Config truth;
  /// What each side believes. It also chooses how many robots it fields, where they start, and its keeper.
  std::array<Config, 2> sides;
  /// What gives those settings to a process.
  std::array<SettingsSources, 2> sources;
  std::uint64_t seed = 1;
  bool lockstep = true;
  bool percepts = false;  ///< noisy detections instead of rendered frames
  bool beliefs = false;   ///< noisy situations go straight to plays and skills; in lockstep
  bool refereed = true;
  /// A scenario's robots, by side and in the home team's frame. They start there, and are told so.
  std::optional<std::array<std::vector<FieldPose>, 2>> start_poses;
  std::vector<FieldPoint> people;   ///< a scenario's, who stand still
  std::optional<double> half_time;  ///< under today's rules
  std::string refbox;               ///< HOST:PORT of a box that makes the calls
  msgbus::RadioFaults radio;
  /// Lockstep only: robot n's clock is n - 1 times this far ahead.
  msgbus::Duration clock_skew{};
  std::string bus = "oranje";
  std::filesystem::path log_folder;

  /// Throws std::invalid_argument for settings with which no match can be played.
  static MatchSetup of(const Pairing& pairing);
  /// The match of a series with this seed. On even ones each side attacks the goal of the other colour.
  MatchSetup for_match(std::uint64_t its_seed, double duration) const;
  /// The truth, with each side's own choices, for a referee.
  std::array<Config, 2> true_sides() const;
  /// Players and spares.
  int robots_of(Side side) const;
  std::filesystem::path log_path(Side side, int number) const;
};

/// Of the files in that folder of the shipped settings, in order.
Words shipped_names(const std::string& folder);

std::string log_name(Side side, int number);

}  // namespace oranje::sim
