#pragma once

#include "vision/taught/window.hpp"

namespace oranje::vision {

/// A network's outputs. Places are in radii of the window, and sizes are logarithms of such.
enum Output : std::uint8_t {
  belief,
  seen_x,
  seen_y,
  log_radius,
  log_half_height,
  centre_x,
  centre_y,
  output_count
};

struct Verdict {
  double belief = 0;  ///< log odds that the window shows the thing
  ImagePoint seen;    ///< the middle of what shows of it
  ImagePoint centre;  ///< of a ball, even if half hidden
  double radius = 0;
  double half_height = 0;
};

inline double log_odds(double probability) { return std::log(probability / (1 - probability)); }

/// Runs a classifier over windows, and takes a closer look at those that may show something.
class Judge {
 public:
  /// `overlap` is the distance, in radii, under which two verdicts are about one thing.
  Judge(Network network, const Perspective& perspective, std::size_t most_windows, std::size_t most_things,
        double overlap);

  /// One verdict for each thing, the likeliest first. Valid until the next call.
  std::span<const Verdict> judge(const ScannedFrame& scanned, std::span<const Window> windows);

 private:
  void run(const ScannedFrame& scanned, std::span<const Window> windows);
  void keep_distinct();

  Network network_;
  const Perspective& perspective_;
  std::size_t most_things_;
  double overlap_;
  std::vector<Placement> placements_;
  std::vector<Window> closer_;
  std::vector<Verdict> verdicts_;
};

}  // namespace oranje::vision
