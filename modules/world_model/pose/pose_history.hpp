#pragma once

#include <deque>

#include "oranje/base/geometry.hpp"
#include "world_model/settings.hpp"

namespace oranje::world {

/// Odometry's poses of the last seconds, through which a late fix is carried to the present
/// (Donkervoort 4.2.2, 6).
class PoseHistory {
 public:
  struct Entry {
    double time = 0;
    FieldPose pose;
    double position_uncertainty = 0;
    double heading_uncertainty = 0;
  };
  explicit PoseHistory(const PublishedWorldSettings& settings);

  void advance(double now, const Step& step);
  /// False if the method ignores it, or it is older than the history.
  bool apply_fix(double time, const FieldPose& fix);
  void reset(const FieldPose& pose, double uncertainty);
  /// The lost and bump triggers: the pose is not to be trusted any more.
  void distrust();
  const Entry& now() const { return entries_.back(); }

 private:
  Entry at(double time) const;

  const PublishedWorldSettings& settings_;
  std::deque<Entry> entries_;
};

}  // namespace oranje::world
