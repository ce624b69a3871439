#pragma once

#include "vision/find/scanned_frame.hpp"

namespace oranje::vision {

/// The rays that touch a sphere. They form a circular cone through any lens.
struct Cone {
  Ray axis;
  double half_angle = 0;
};

struct Outline {
  Cone cone;
  double share = 0;       ///< of the outline's points that lie on the cone
  double seen_share = 0;  ///< of the cone's whole round that these cover

  /// The uncertainty of the radius, in pixels. A short arc says little about it.
  double size_sigma(double pixel_sigma) const { return pixel_sigma / (2 * square(square(seen_share))); }
};

/// Fits a cone to the edge of the ball's colour around `inside`, no farther than `reach` pixels from it.
/// Each point of the edge is placed between the colours on its two sides, as in Hanek and others (2002).
std::optional<Outline> fit_outline(const ScannedFrame& scanned, ImagePoint inside, double reach);

}  // namespace oranje::vision
