#pragma once

#include "vision/scan/path.hpp"

namespace oranje::vision {

/// Pixels `begin` up to `end` of a path, all of one class.
struct Run {
  Colour colour;
  int begin;
  int end;

  int length() const { return end - begin; }
};

struct ScannedPath {
  Path path;
  std::vector<int> cells;  ///< where each pixel is in the colour map
  std::vector<Run> runs;
  /// On a radial path: the first pixel after the floor, or 0 if it shows none.
  int floor_end = 0;

  /// How many of the pixels `begin` up to `end` have this class.
  int count(Colour colour, int begin, int end) const;
};

/// The colours of a frame along fixed paths.
class Scan {
 public:
  Scan(const CameraModel& camera, const ColourMap& colours, const VisionSettings& settings);

  void read(const ColourMap& colours);

  std::span<const ScannedPath> radials() const { return radials_; }
  std::span<const Path> rings() const { return rings_; }
  /// The bearing between neighbouring radial paths.
  double spacing() const { return spacing_; }
  /// The index of the radial path nearest to a direction from the camera's foot.
  int radial_towards(RobotPoint direction) const;

 private:
  double spacing_;
  std::vector<ScannedPath> radials_;
  std::vector<Path> rings_;
};

}  // namespace oranje::vision
