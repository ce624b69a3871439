#pragma once

#include "oranje/soccer/settings.hpp"

namespace oranje {

class Registry;

struct OdometrySettings {
  double speed_scale{}, turn_scale{}, curvature{}, delay{};
  double travel_noise{}, sideways_noise{}, drift_noise{}, turn_noise{}, idle_noise{};
  double contact_share{}, contact_noise{};
  void declare(Declarations& declared);
};

struct SightingSettings {
  bool range_is_depth{};
  double range_scale{}, range_offset{}, range_sigma{}, range_sigma_per_metre{}, bearing_sigma{};
  double teammate_factor{}, outlier_gate{};
  void declare(Declarations& declared);
};

struct WorldModelSettings : PossessionSettings {
  std::string localiser, ball_tracker, opponent_tracker, own_marker;
  bool cooperate{};
  Table start_pose;
  double placement_sigma{}, lost_sigma{}, least_sigma{}, lineless_time{};
  int hypotheses{}, search_samples{};
  double edge_sigma{}, independent_points{}, fix_gap{}, most_stray{}, proving_time{};
  int tilt_frames{};
  double ball_memory{}, ball_acceleration{}, fastest_ball{};
  int opponents{}, opponent_hypotheses{};
  double obstacle_memory{}, robot_acceleration{};
  double observation_lifetime{}, teammate_timeout{}, share_rate{}, repeat_time{};
  void declare(Declarations& declared);
};

/// Clockwork Orange's own methods, with the values of Donkervoort's thesis.
struct PublishedWorldSettings {
  std::string fix_method;
  double fix_uncertainty{}, fix_threshold{}, fix_period{}, fix_delay{}, odometry_uncertainty{};
  int samples{};
  double track_lifetime{};
  void declare(Declarations& declared);
};

inline const Words world_model_sections{"world_model", "world_model_2001", "odometry", "sightings"};

namespace world {

/// The sections that the world model reads.
struct Config : SoccerSettings {
  /// `all` must outlive it.
  explicit Config(const Settings& all);

  const CameraSettings& camera;
  const FurtherCameras& further_cameras;
  const OdometrySettings& odometry;
  const SightingSettings& sightings;
  const WorldModelSettings& world_model;
  const PublishedWorldSettings& world_model_2001;
};

/// The localisers and trackers, and their settings.
void register_estimators(Registry& registry);

}  // namespace world
}  // namespace oranje
