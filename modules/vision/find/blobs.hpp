#pragma once

#include "oranje/base/percepts.hpp"
#include "vision/colour/colour_map.hpp"

namespace oranje::vision {

/// Touching cells of one colour, measured in pixels.
struct Blob {
  int left, top, right, bottom;
  int area;
  ImagePoint sum;

  ImagePoint centroid() const { return sum / area; }
  ImageBox box() const {
    return {{(left + right) / 2.0, (top + bottom) / 2.0},
            static_cast<double>(right - left),
            static_cast<double>(bottom - top)};
  }
};

/// Connected components by runs and union-find, in memory that is set aside once.
class BlobFinder {
 public:
  explicit BlobFinder(const ColourMap& colours);

  /// The largest first. Valid until the next call.
  std::span<const Blob> find(const ColourMap& colours, Colour colour, int least_area);

 private:
  struct Piece {
    ColourMap::Stretch cells;
    int parent;
  };

  void collect_pieces(const ColourMap& colours, Colour colour);
  int root_of(int piece);

  std::vector<Piece> pieces_;
  std::vector<Blob> blobs_;
};

}  // namespace oranje::vision
