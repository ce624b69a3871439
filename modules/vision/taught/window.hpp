#pragma once

#include "vision/find/scanned_frame.hpp"
#include "vision/taught/network.hpp"

namespace oranje::vision {

/// The camera's geometry at each place in the picture, worked out once.
class Perspective {
 public:
  struct Place {
    ImagePoint up;  ///< a unit vector
    double rise;    ///< the sine of the ray's elevation
    double pixels_per_radian;
    int radial;
  };

  Perspective(const CameraModel& camera, const Scan& scan);

  const CameraModel& camera() const { return camera_; }
  Place at(ImagePoint pixel) const;
  /// In pixels, of a sphere on the floor with its centre here. Negative above the horizon.
  double ball_radius_at(const Place& place, double radius) const {
    return -place.rise * radius / (camera_.viewpoint().height - radius) * place.pixels_per_radian;
  }

 private:
  static constexpr int block = 8;

  const CameraModel& camera_;
  int columns_;
  int rows_;
  std::vector<Place> places_;
};

/// A square of the picture in which a classifier looks for a thing that is half as wide.
struct Window {
  ImagePoint centre;
  double radius = 0;  ///< of the thing
  bool mirrored = false;
};

/// A window turned upright, with what its place says about what it can show.
struct Placement {
  ImagePoint centre;
  ImagePoint right;  ///< one radius long
  ImagePoint down;
  std::array<float, 4> context;

  Placement(const Window& window, const Perspective& perspective, const Boundary& boundary);

  /// From and to radii right of and below the centre.
  ImagePoint to_picture(double x, double y) const { return centre + right * x + down * y; }
  ImagePoint from_picture(ImagePoint pixel) const {
    return ImagePoint{(pixel - centre).dot(right), (pixel - centre).dot(down)} / right.dot(right);
  }
  ImagePoint cell(int column, int row) const {
    constexpr double step = 4.0 / patch_side;
    return to_picture((column + 0.5) * step - 2, (row + 0.5) * step - 2);
  }
};

/// Copies the window's Y, U and V into a patch. Outside the picture all is black.
void cut_patch(const Frame& frame, const Placement& placement, Patch& patch);
/// Scales the colours for the network, and writes the context into the fourth channel of every 2 x 2 cells.
void finish_patch(const Placement& placement, double gain, Patch& patch);

}  // namespace oranje::vision
