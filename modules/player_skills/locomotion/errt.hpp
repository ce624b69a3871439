#pragma once

#include <vector>

#include "oranje/base/geometry.hpp"
#include "oranje/base/random.hpp"

namespace oranje::skills {

using Path = std::vector<FieldPoint>;

/// Where a robot's centre may be.
struct FreeSpace {
  struct Disc {
    FieldPoint centre;
    double radius = 0;
  };
  FieldPoint half_size;
  std::vector<Disc> discs;

  bool is_clear(FieldPoint from, FieldPoint to) const;
};

/// A random tree that leans towards its earlier plans, and towards shorter ones while it keeps finding any
/// (Bruce and Veloso, 2002).
class Errt {
 public:
  explicit Errt(std::uint64_t seed) : random_{seed} {}

  /// The corners of a path, without `from`. If `attempts` do not reach `to`, it ends as near as they got.
  Path plan(const FreeSpace& space, FieldPoint from, FieldPoint to, int attempts);

 private:
  FieldPoint choose_target(const FreeSpace& space, FieldPoint goal);
  void remember(const Path& path);

  Random random_;
  Path waypoints_;
  double beta_ = 0;  ///< how much the way already driven counts in choosing a node
};

}  // namespace oranje::skills
