#pragma once

#include <array>

#include "drivers/camera/camera.hpp"
#include "oranje/base/geometry.hpp"
#include "oranje/base/settings.hpp"

namespace oranje::vision {

/// A line through some points, or a dot if there is one point.
struct Stroke {
  std::vector<ImagePoint> points;
  std::array<std::uint8_t, 3> rgb;
  std::string caption;
};

/// The inner corners of a chessboard, along and across it.
struct Board {
  int columns = 0;
  int rows = 0;
};

struct BoardViews {
  Board board;
  int width = 0;
  int height = 0;
  std::vector<std::vector<ImagePoint>> corners;
};

struct FittedLens {
  Numbers intrinsics;  ///< as in the camera's settings
  Numbers distortion;
  double error = 0;  ///< root mean square, in pixels
};

/// All that is asked of OpenCV. It takes long to load, so it lives in a plugin.
/// Bad input throws std::invalid_argument.
struct OpenCv {
  /// `orientation` is that of Exif, from 1 to 8, or 0 to go by what OpenCV finds in the file.
  void (*decode)(std::span<const std::uint8_t> file, int orientation, drivers::Picture& picture);
  /// The picture with the strokes on it, as a JPEG file.
  std::vector<std::uint8_t> (*draw)(const drivers::Picture& picture, std::span<const Stroke> strokes);
  /// Row by row; none unless the whole board shows.
  std::vector<ImagePoint> (*find_corners)(const drivers::Picture& picture, Board board);
  FittedLens (*fit_lens)(const BoardViews& views, bool is_fisheye);
};

/// Loads the plugin on the first call. Throws std::runtime_error if that fails.
const OpenCv& opencv();

}  // namespace oranje::vision
