#pragma once

#include "vision/find/scanned_frame.hpp"

namespace oranje::vision {

/// Finds points on the middles of lines and the feet of walls and goals, to a fraction of a pixel.
class EdgeFinder {
 public:
  explicit EdgeFinder(const Scan& scan);

  /// Adds at most vision.edge_points points, as far apart as can be.
  void find(const ScannedFrame& scanned, std::vector<EdgePoint>& edges);

 private:
  struct Candidate {
    EdgePoint point;
    ImagePoint pixel;
    double clearance = 1e9;  ///< squared pixels to the nearest point already chosen
  };

  void add(const Candidate& candidate);
  void add_lines(const ScannedFrame& scanned, const Path& path, int end);
  void add_feet(const ScannedFrame& scanned);
  static std::optional<Candidate> line_between(const ScannedFrame& scanned, const Path& path, int first,
                                               int last);
  static std::optional<Candidate> foot_on(const ScannedFrame& scanned, const ScannedPath& radial);

  std::vector<Candidate> candidates_;
  std::vector<std::optional<Candidate>> feet_;
};

}  // namespace oranje::vision
