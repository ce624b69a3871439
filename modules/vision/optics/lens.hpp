#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "oranje/base/geometry.hpp"
#include "oranje/base/robot.hpp"
#include "vision/optics/ray.hpp"

namespace oranje::vision {

/// Between pixels and directions, with x to the picture's right, y down and z along the optical axis.
/// Pinhole distortion follows Brown and Conrady, and the fisheye Kannala and Brandt, both as in OpenCV.
class Lens {
 public:
  /// For pictures of this size. Throws std::invalid_argument if the settings describe no such lens.
  Lens(const CameraSettings& settings, int width, int height);

  /// Nothing for a direction that the lens cannot see. The point may be outside the picture.
  std::optional<ImagePoint> project(Ray direction) const;
  /// A unit vector.
  Ray direction_of(ImagePoint pixel) const;
  ImagePoint centre() const { return centre_; }

 private:
  enum class Kind : std::uint8_t { pinhole, fisheye, mirror };
  struct Knot {
    double angle;
    double radius;
  };

  void adopt_intrinsics(const Numbers& intrinsics, int width, int height);
  void adopt_mirror(const CameraSettings& settings);
  double radius_at(double angle) const;
  double angle_at(double radius) const;
  double radial_factor(double r2) const;
  ImagePoint tangential_shift(ImagePoint p) const;

  Kind kind_;
  ImagePoint centre_;
  ImagePoint focal_;
  std::array<double, 8> k_{};
  bool distorts_ = false;
  /// Off the axis by more than this, a polynomial folds back into the picture.
  double widest_angle_ = 0;
  std::vector<Knot> mirror_;
};

}  // namespace oranje::vision
