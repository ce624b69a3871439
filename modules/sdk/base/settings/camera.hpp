#pragma once

#include "oranje/base/settings/declarations.hpp"

// A camera's lens, mounting and capture. The meanings are in camera.cpp.
namespace oranje {

struct CameraSettings {
  std::string lens, calibration;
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
  /// The angle of view from left to right along the floor.
  double sweep_deg() const { return lens != "pinhole" && pitch_deg >= 60 ? 360 : field_of_view_deg; }
  void declare(Declarations& declared);
};

/// The second, third or fourth camera. The first one's source is vision.source.
struct FurtherCameraSettings {
  std::string source;
  CameraSettings camera;
  void declare(Declarations& declared);
};

}  // namespace oranje
