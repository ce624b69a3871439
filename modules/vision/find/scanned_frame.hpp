#pragma once

#include "vision/scan/boundary.hpp"
#include "vision/settings.hpp"

namespace oranje::vision {

/// One frame, and all that is known of it before anything is looked for.
struct ScannedFrame {
  const Frame& frame;
  const Config& settings;
  const CameraModel& camera;
  const ColourMap& colours;
  const Scan& scan;
  const Boundary& boundary;
  double gain;

  /// Whether something whose foot is seen along this ray stands on the field.
  bool is_on_field(Ray foot) const {
    const double slope = -foot.z / std::max(foot.flat(), 1e-9);
    return slope > boundary.slope(scan.radial_towards({foot.x, foot.y})) - settings.vision.boundary_margin;
  }
  /// The slope of the ray to a point this high above the one on the floor at `foot_slope`.
  double slope_above(double foot_slope, double height) const {
    return foot_slope * (1 - height / camera.viewpoint().height);
  }
};

}  // namespace oranje::vision
