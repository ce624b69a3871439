#pragma once

#include <cstdint>
#include <vector>

#include "vision/colour/yuv.hpp"
#include "vision/settings.hpp"

namespace oranje::vision {

/// `unseen` is the robot's own body, or a part of the picture that is not looked at.
enum class Colour : std::uint8_t { unseen, other, floor, ball, white, black, blue, yellow, cyan, magenta };

inline const std::uint8_t* bytes_of(const Colour* cells) {
  return reinterpret_cast<const std::uint8_t*>(cells);
}

/// The direction in the UV plane, in degrees from 0 to 360.
double hue_of(Yuv colour);
/// A slice is a range of hues and a least saturation (Spaan, 2002, section 2.2.1).
bool slice_contains(const Numbers& slice, double hue, double saturation);

/// The class of every YUV value, at 5 bits of luminance and 6 each of U and V.
class ColourTable {
 public:
  static constexpr int size = 1 << 17;
  static constexpr int index_of(int y, int u, int v) { return (y >> 3) << 12 | (u >> 2) << 6 | v >> 2; }
  /// The middle of the values that share an entry.
  static Yuv colour_of(int index);

  explicit ColourTable(const VisionSettings& settings);

  const Colour* entries() const { return entries_.data(); }

 private:
  std::vector<Colour> entries_;
};

}  // namespace oranje::vision
