#pragma once

#include "oranje/base/settings/declarations.hpp"

// The settings of the field and the world model. Their meanings are in world.cpp.
namespace oranje {

struct FieldSettings {
  double length{}, width{}, line_width{}, circle_radius{}, wall_height{};
  double goal_width{}, goal_depth{}, goal_height{}, goal_area_width{}, goal_area_depth{}, penalty_distance{};
  double ball_radius{}, ball_deceleration{}, ball_restitution{};
  double penalty_area_width{}, penalty_area_depth{}, corner_radius{}, border{};
  bool walled{}, coloured_goals{};
  std::string their_goal;
  Table landmarks, own_kickoff_poses, their_kickoff_poses, parking_poses;
  void declare(Declarations& declared);
};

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

struct WorldModelSettings {
  std::string localiser, ball_tracker, opponent_tracker, own_marker;
  bool cooperate{};
  Table start_pose;
  double placement_sigma{}, lost_sigma{}, least_sigma{};
  int hypotheses{}, search_samples{};
  double edge_sigma{}, independent_points{};
  double ball_memory{}, ball_acceleration{}, fastest_ball{};
  int opponents{}, opponent_hypotheses{};
  double obstacle_memory{}, robot_acceleration{};
  double observation_lifetime{}, off_field_margin{}, teammate_timeout{}, share_rate{}, repeat_time{};
  double hold_margin{}, possession_distance{}, possession_speed{};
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

}  // namespace oranje
