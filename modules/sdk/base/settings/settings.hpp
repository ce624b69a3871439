#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "oranje/base/settings/camera.hpp"
#include "oranje/base/settings/hardware.hpp"
#include "oranje/base/settings/play.hpp"
#include "oranje/base/settings/rules.hpp"
#include "oranje/base/settings/system.hpp"
#include "oranje/base/settings/vision.hpp"
#include "oranje/base/settings/world.hpp"

namespace oranje {

constexpr int settings_format_version = 1;

/// Every setting, starting at its default.
struct Settings {
  Settings() { declare(); }

  FieldSettings field;
  RuleSettings rules;
  BodySettings body;
  CameraSettings camera;
  std::array<FurtherCameraSettings, 3> further_cameras;
  VisionSettings vision;
  TaughtSettings taught;
  MotionSettings motion;
  KickerSettings kicker;
  SoundSettings sound;
  OdometrySettings odometry;
  SightingSettings sightings;
  WorldModelSettings world_model;
  PublishedWorldSettings world_model_2001;
  PlayerSkillsSettings player_skills;
  TeamSkillsSettings team_skills;
  TacticsSettings tactics;
  PassingSettings passing;
  Roles2001Settings roles2001;
  FormationSettings formation;
  CommitmentSettings commitments;
  NetworkSettings network;
  SupervisorSettings supervisor;
  StationSettings station;
  ProgramSettings programs;
  SimulatorSettings simulator;

  /// Resets every setting to its default, and returns the declarations bound to this object.
  Declarations declare();
  /// The declarations bound to this object, with the values left as they are.
  Declarations bind();
};

/// The --config and --set arguments of a command.
struct SettingsSources {
  std::vector<std::string> configs;
  std::vector<std::string> assignments;

  bool empty() const { return configs.empty() && assignments.empty(); }
  std::vector<std::string> as_arguments() const;
};

// Bad input throws std::invalid_argument with the file, the line and the cause.

/// Lays the files over `base`: leagues, robots, venues, teams, then any others. The assignments come last.
Settings load_settings(const SettingsSources& sources, Settings base = {});
/// Only what these sources say of programs, whether or not the rest of them makes sense alone.
ProgramSettings programs_named_in(const SettingsSources& sources);
/// Likewise the robot that they give the simulator.
std::string simulated_robot_named_in(const SettingsSources& sources);
/// `origin` names the text in errors.
Settings parse_settings(std::string_view toml, const std::string& origin);

/// Every value, so that the text means the same when a default changes.
std::string to_toml(Settings settings);
/// "section.key = value" for each key that starts with `prefix`.
Words settings_lines(Settings settings, std::string_view prefix);
std::string settings_help();
std::string settings_reference_page();

}  // namespace oranje
