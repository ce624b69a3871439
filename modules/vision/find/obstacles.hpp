#pragma once

#include "vision/find/scanned_frame.hpp"

namespace oranje::vision {

constexpr std::size_t most_obstacles = 16;

/// A robot of this radius with its centre here: its box in the picture, its marker and its uncertainty.
SeenObject describe_obstacle(const ScannedFrame& scanned, RobotPoint centre, double radius);

/// Finds dark things that stand on the floor, by their feet on neighbouring radial paths.
class ObstacleFinder {
 public:
  explicit ObstacleFinder(const Scan& scan) : feet_(scan.radials().size()) {}

  /// With `on_field_only`, whatever stands beyond the field's boundary is left out.
  void find(const ScannedFrame& scanned, bool on_field_only, std::vector<SeenObject>& obstacles);

 private:
  struct Foot {
    double range = 0;     ///< 0 if the path meets nothing
    bool hidden = false;  ///< behind the ball or below the picture, so nearer than `range`
  };

  static Foot foot_on(const ScannedFrame& scanned, const ScannedPath& radial);
  void add_group(const ScannedFrame& scanned, int begin, int end, bool on_field_only,
                 std::vector<SeenObject>& obstacles) const;
  const Foot& foot(int index) const { return feet_[index % feet_.size()]; }

  std::vector<Foot> feet_;
};

}  // namespace oranje::vision
