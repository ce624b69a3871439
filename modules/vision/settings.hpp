#pragma once

#include "oranje/soccer/settings.hpp"

namespace oranje {

struct VisionSettings : FrameSettings {
  std::string method;
  double record_rate{};

  Numbers ball, floor, blue_goal, yellow_goal, cyan_marker, magenta_marker;
  int black_below{}, white_above{};
  double floor_luminance{}, light_time{}, light_range{};

  double ray_spacing_deg{}, boundary_margin{};
  int smallest_ball{};
  double ball_size_tolerance{}, ball_outline_share{};
  double obstacle_height{}, least_obstacle_height{}, least_obstacle_width{};
  double line_range{}, line_contrast{};
  int edge_points{};
  double wall_share{}, held_margin{};

  void declare(Declarations& declared);

 private:
  void declare_colours(Declarations& declared);
  void declare_shapes(Declarations& declared);
};

/// What `oranje calibrate colours` learns from labelled frames, and how it is used.
struct TaughtSettings {
  static constexpr std::size_t weights_per_row = 32;

  Table colours, ball_network, obstacle_network;
  double obstacle_width{};
  int ball_candidates{}, obstacle_candidates{};
  double ball_threshold{}, further_ball_threshold{}, obstacle_threshold{};
  double highest_ball_deg{};
  int lessons{};

  void declare(Declarations& declared);
};

namespace vision {

/// The sections that vision reads.
struct Config {
  Config(const Settings& all = {})
      : field{all.get<FieldSettings>()},
        rules{all.get<RuleSettings>()},
        body{all.get<BodySettings>()},
        camera{all.get<CameraSettings>()},
        further_cameras{all.get<FurtherCameras>()},
        vision{all.get<VisionSettings>()},
        taught{all.get<TaughtSettings>()} {}

  FieldSettings field;
  RuleSettings rules;
  BodySettings body;
  CameraSettings camera;
  FurtherCameras further_cameras;
  VisionSettings vision;
  TaughtSettings taught;
};

}  // namespace vision
}  // namespace oranje
