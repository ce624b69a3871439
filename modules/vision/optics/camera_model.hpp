#pragma once

#include "oranje/base/percepts.hpp"
#include "vision/optics/lens.hpp"

namespace oranje::vision {

/// A lens on a robot. Its rays leave the lens, with x forward, y left and z up.
class CameraModel {
 public:
  /// For pictures of this size. Throws std::invalid_argument if the settings describe no such camera.
  CameraModel(const CameraSettings& settings, int width, int height);

  int width() const { return width_; }
  int height() const { return height_; }
  const Viewpoint& viewpoint() const { return viewpoint_; }
  /// The point of the floor under the lens.
  RobotPoint foot() const { return {viewpoint_.forward, viewpoint_.left}; }

  /// A unit vector.
  Ray ray_through(ImagePoint pixel) const;
  Ray ray_to(RobotPoint point, double above_floor = 0) const;
  std::optional<ImagePoint> project(Ray ray) const;
  /// Where a ray comes down to this height; nothing if it never does.
  std::optional<RobotPoint> meet_level(Ray ray, double above_floor = 0) const;
  std::optional<RobotPoint> floor_at(ImagePoint pixel) const { return meet_level(ray_through(pixel)); }
  double radians_per_pixel(ImagePoint pixel) const;

  /// False outside the picture and on the robot's own body.
  bool shows(ImagePoint pixel) const;

 private:
  Lens lens_;
  int width_;
  int height_;
  Viewpoint viewpoint_;
  Ray right_, down_, axis_;
  double ring_from_;
  double ring_to_;
  std::vector<std::vector<ImagePoint>> body_;
};

}  // namespace oranje::vision
