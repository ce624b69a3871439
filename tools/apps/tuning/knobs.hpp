#pragma once

#include "oranje/base/settings.hpp"
#include "tuning/cmaes.hpp"

namespace oranje::tuning {

/// One coordinate of the points, with the values at its ends.
struct Axis {
  std::string name, low, high;
};

/// The settings that a search varies, and how they follow from its points.
class Knobs {
 public:
  /// Each is KEY or KEY=LOW:HIGH. Every number of a list or table is varied.
  /// Throws std::invalid_argument for one that cannot be.
  Knobs(const Words& requests, Settings start);

  const Point& start() const { return start_; }
  /// As --set takes them.
  Words assignments_at(const Point& point) const;
  std::vector<Axis> axes() const;

 private:
  /// Even near 0, and by ratios from `scale` on, so that wide bounds do not hide small values.
  struct Knob {
    std::string key;
    Bounds bounds;
    double scale = 1;
    bool is_whole = false;
    std::size_t count = 1;
    std::size_t columns = 0;  ///< of a table; `count` for a list, and 0 for one number
    bool is_table = false;

    double share_of(double value) const;
    std::string text_at(double share) const;
  };
  void add(const std::string& request, const Declarations& start, const Declarations& defaults);

  std::vector<Knob> knobs_;
  Point start_;
};

}  // namespace oranje::tuning
