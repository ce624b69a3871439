#pragma once

#include <array>
#include <utility>
#include <vector>

#include "oranje/base/random.hpp"

// The kinds of random error that a world is made of. Times are in seconds.
namespace oranje::sim {

/// Evenly spread round 0, with this root mean square.
inline double draw_error(Random& random, double rms) {
  return rms * std::numbers::sqrt3 * random.uniform(-1, 1);
}

/// A standard normal number from the lowest ten of these bits: far quicker than Random::normal.
inline double normal_from(std::uint64_t bits) {
  static const std::array<float, 1024> table = [] {
    std::array<float, 1024> drawn{};
    Random random{1};
    for (std::size_t i = 0; i < drawn.size(); i += 2)
      drawn[i + 1] = -(drawn[i] = static_cast<float>(random.normal(1)));
    return drawn;
  }();
  return table[bits % table.size()];
}

/// An error in x and y of size 1 that forgets itself within about a second (Uhlenbeck and Ornstein, 1930).
class Drift {
 public:
  FieldPoint next(Random& random, double elapsed) {
    const double kept = std::exchange(has_begun_, true) ? std::max(1 - elapsed, 0.0) : 0;
    const std::uint64_t bits = random.bits();
    return value_ = value_ * kept +
                    FieldPoint{normal_from(bits), normal_from(bits >> 12U)} * std::sqrt(1 - square(kept));
  }

 private:
  FieldPoint value_;
  bool has_begun_ = false;
};

/// Something that is so for a share of the time, in runs of a mean length.
class Runs {
 public:
  bool next(Random& random, double elapsed, double share, double length) {
    const double ends = std::min(elapsed / length, 1.0);
    return is_on_ = share > 0 && (is_on_ ? !random.chance(ends) : random.chance(ends * share / (1 - share)));
  }

 private:
  bool is_on_ = false;
};

/// Robots that are not there. Each comes up within sight of `near`, and stays put for a while.
class Phantoms {
 public:
  const std::vector<FieldPoint>& next(Random& random, double elapsed, double count, double lifetime,
                                      FieldPoint near) {
    constexpr double nearest = 1;
    constexpr double farthest = 5;
    std::erase_if(places_, [&](FieldPoint) { return random.chance(elapsed / lifetime); });
    if (count > 0 && random.chance(count * elapsed / lifetime)) {
      const double range = random.uniform(nearest, farthest);
      places_.push_back(near + FieldPoint::polar(range, random.uniform(-pi, pi)));
    }
    return places_;
  }

 private:
  std::vector<FieldPoint> places_;
};

}  // namespace oranje::sim
