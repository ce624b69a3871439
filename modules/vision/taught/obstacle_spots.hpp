#pragma once

#include "vision/taught/window.hpp"

namespace oranje::vision {

/// Proposes robots: wherever something that is neither floor nor line rises from the field.
class ObstacleSpots {
 public:
  struct Foot {
    ImagePoint pixel;
    double slope;
    double darkness;  ///< from 0 to 1, of what stands on it
    Window window;
  };

  ObstacleSpots(const Perspective& perspective, const Scan& scan, std::size_t most);

  /// Valid until the next call.
  std::span<const Window> find(const ScannedFrame& scanned);
  /// Every foot in the last frame, of which the windows are a selection.
  std::span<const Foot> feet() const { return feet_; }

 private:
  void add_feet(const ScannedFrame& scanned, int index);

  const Perspective& perspective_;
  std::size_t most_;
  std::vector<Foot> feet_;
  std::vector<Window> windows_;
};

}  // namespace oranje::vision
