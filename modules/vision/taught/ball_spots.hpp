#pragma once

#include "vision/taught/window.hpp"

namespace oranje::vision {

/// Proposes balls, on the floor or in the air: spots of any size that look more like its colour than all
/// around.
class BallSpots {
 public:
  BallSpots(const Config& settings, const Perspective& perspective, std::size_t most);

  /// Valid until the next call.
  std::span<const Window> find(const Frame& frame, double gain);

 private:
  /// The ball's likeness in square cells, with an empty margin.
  struct Level {
    Level(int cell_pixels, int column_count, int row_count);
    int index(int column, int row) const { return (row + margin) * stride + column + margin; }

    int cell, columns, rows, stride;
    std::vector<std::uint8_t> likeness, blurred, strength;
  };
  struct Spot {
    double merit;
    Window window;
  };
  static constexpr int margin = spot_reach + 1;

  void collect(const Level& level);
  void offer(const Window& window, double merit);

  const Perspective& perspective_;
  std::vector<std::uint8_t> table_;
  double ball_radius_;
  double highest_rise_;
  std::size_t most_;
  int top_ = 0;
  std::vector<Level> levels_;
  std::vector<Spot> spots_;  ///< a heap with the weakest first
  std::vector<Window> windows_;
};

}  // namespace oranje::vision
