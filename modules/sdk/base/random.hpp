#pragma once

#include <cmath>
#include <cstdint>

#include "oranje/base/geometry.hpp"

namespace oranje {

/// SplitMix64 (Steele, Lea and Flood, 2014). The standard library's distributions differ
/// between implementations, which would break replay on another machine.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_{seed} {}

  std::uint64_t bits() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EB;
    return mixed ^ (mixed >> 31U);
  }
  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * static_cast<double>(bits() >> 11U) * 0x1p-53;
  }
  bool chance(double probability) { return uniform() < probability; }
  double normal(double sigma) {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return sigma * radius * std::cos(uniform(0, 2 * pi));
  }

 private:
  std::uint64_t state_;
};

}  // namespace oranje
