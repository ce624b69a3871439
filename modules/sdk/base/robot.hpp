#pragma once

#include <array>

#include "oranje/base/settings.hpp"

// What a robot is made of. `oranje settings --help` explains each member.
namespace oranje {

/// The section [body].
struct BodySettings {
  double radius{}, height{};
  bool active_handlers{};
  void declare(Declarations& declared);
};

/// The section [camera].
struct CameraSettings {
  std::string driver, lens, calibration;
  double field_of_view_deg{};
  Numbers intrinsics, distortion;
  Table mirror;
  double pitch_deg{}, yaw_deg{}, roll_deg{}, height{}, forward{}, left{};
  Table mask;
  Numbers ring;
  double pixel_sigma{}, tilt_sigma_deg{};
  double frame_rate{};
  int capture_width{}, capture_height{}, white_balance{}, gain{};
  std::string format;
  double exposure{};
  bool autofocus{};
  int focus{};
  std::string mains;
  bool only_balls{};
  /// The angle of view from left to right along the floor.
  double sweep_deg() const { return lens != "pinhole" && pitch_deg >= 60 ? 360 : field_of_view_deg; }
  void declare(Declarations& declared);
};

/// The second, third or fourth camera. The first one's source is vision.source.
struct FurtherCameraSettings {
  std::string source;
  CameraSettings camera;
};

/// The sections [camera2] to [camera4].
struct FurtherCameras : std::array<FurtherCameraSettings, 3> {
  void declare(Declarations& declared);
};

/// What the wheels can do: the part of [motion] that others read.
struct DriveSettings {
  std::string driver;
  Table omni_wheels;
  double track{}, max_speed{}, max_turn_rate{}, acceleration{};
  bool moves_sideways() const { return !omni_wheels.empty(); }
};

/// The part of [vision] that others read.
struct FrameSettings {
  std::string source;
  bool record_frames{};
};

/// The part of [sound] that others read.
struct SpeakerSettings {
  std::string driver;
  bool is_fitted() const { return driver != "none"; }
};

/// The part of [kicker] that others read.
struct KickSettings {
  std::string driver, port;
  double lob_angle_deg{};
};

}  // namespace oranje
