#pragma once

#include <stdexcept>

#include "oranje/base/geometry.hpp"
#include "simulator/settings.hpp"

namespace oranje::sim {

/// A level mirror, from the table in the settings: between a pixel's distance from the picture's centre and
/// its ray's angle from straight down.
class Mirror {
 public:
  explicit Mirror(const Config& settings) {
    const CameraSettings& camera = settings.camera;
    if (camera.mirror.size() < 2 || camera.pitch_deg != 90 || camera.yaw_deg != 0 || camera.left != 0)
      throw std::invalid_argument{
          "the simulator needs a mirror to have a table, to be level and to face ahead"};
    const double scale = camera.intrinsics[0] > 0 ? settings.simulator.image_width / camera.intrinsics[0] : 1;
    for (const Numbers& row : camera.mirror) {
      radii_.push_back(row[0] * scale);
      angles_.push_back(std::atan2(row[1], camera.height));
    }
  }

  double angle_at(double radius) const { return look_up(radii_, angles_, radius); }
  double radius_at(double angle) const { return look_up(angles_, radii_, angle); }

 private:
  static double look_up(const Numbers& from, const Numbers& to, double value) {
    const auto upper =
        static_cast<std::size_t>(std::upper_bound(from.begin() + 1, from.end() - 1, value) - from.begin());
    return std::lerp(to[upper - 1], to[upper], (value - from[upper - 1]) / (from[upper] - from[upper - 1]));
  }

  Numbers radii_{0};
  Numbers angles_{0};
};

}  // namespace oranje::sim
