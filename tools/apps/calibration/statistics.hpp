#pragma once

#include <algorithm>
#include <vector>

#include "oranje/base/random.hpp"

namespace oranje::calibration {

/// The value that this share of them is under; `otherwise` if there are none.
inline double quantile(std::vector<double> values, double share, double otherwise = 0) {
  if (values.empty()) return otherwise;
  const auto place =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

template <class Items>
auto& any_of(Items& items, Random& random) {
  return items[random.bits() % items.size()];
}

/// A factor between 1 / `most` and `most`.
inline double any_factor(double most, Random& random) { return std::pow(most, random.uniform(-1, 1)); }

inline ImagePoint any_offset(double most, Random& random) {
  return {random.uniform(-most, most), random.uniform(-most, most)};
}

}  // namespace oranje::calibration
