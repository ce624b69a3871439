#pragma once

#include "host/settings.hpp"
#include "kicker/settings.hpp"
#include "motion/ball_handlers.hpp"
#include "motion/settings.hpp"
#include "oranje/soccer/settings.hpp"
#include "simulator/world.hpp"
#include "vision/settings.hpp"

namespace oranje {

struct SimulatorSettings {
  std::string robot, fittings, world;
  bool shoot_out{};
  double positioning_time{}, break_time{}, lifeless_time{}, shift_time{};
  int team_size{}, spares{}, cameras{}, image_width{}, image_height{};
  double frame_delay{}, pixel_noise{}, light_variation{}, exposure{}, shake_deg{};
  double motor_command_rate{}, odometry_error{}, kick_speed{};
  double placement_error{}, stuck_ball_time{}, own_area_time{}, their_area_time{};
  double pushing_time{}, crash_speed{}, idle_time{};
  int fouls_per_card{};
  void declare(Declarations& declared);
};

namespace sim {

/// One side's settings, with names for the sections that the simulator reads.
struct Config : Settings {
  Config(const Settings& all = {}) : Settings{all} {}
  Config(const Config& other) : Settings{other} {}
  Config& operator=(const Config& other) {
    Settings::operator=(other);
    return *this;
  }

  FieldSettings& field = edit<FieldSettings>();
  RuleSettings& rules = edit<RuleSettings>();
  BodySettings& body = edit<BodySettings>();
  CameraSettings& camera = edit<CameraSettings>();
  VisionSettings& vision = edit<VisionSettings>();
  MotionSettings& motion = edit<MotionSettings>();
  HandlerSettings& handlers = edit<HandlerSettings>();
  KickerSettings& kicker = edit<KickerSettings>();
  TeamSettings& team_skills = edit<TeamSettings>();
  SupervisorSettings& supervisor = edit<SupervisorSettings>();
  ProgramSettings& programs = edit<ProgramSettings>();
  SimulatorSettings& simulator = edit<SimulatorSettings>();
  WorldSettings& world = edit<WorldSettings>();

  /// As if that camera, counted from 0, were the robot's only one.
  Config with_camera(int number) const;
};

}  // namespace sim
}  // namespace oranje
