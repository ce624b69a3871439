#pragma once

#include <deque>

#include "oranje/base/geometry.hpp"

namespace oranje::world {

/// The last few seconds of a robot's odometry, to look up any moment. Times are in seconds.
class OdometryTrack {
 public:
  /// A sample that is not the newest is ignored.
  void add(double time, const OdometryPose& pose, Twist velocity);

  /// Between samples it interpolates; after the newest it drives on for a moment, then stands.
  OdometryPose at(double time) const;
  Twist velocity_at(double time) const;
  double newest_time() const { return samples_.empty() ? 0 : samples_.back().time; }

 private:
  struct Sample {
    double time;
    OdometryPose pose;
    Twist velocity;
  };
  std::deque<Sample>::const_iterator first_after(double time) const;

  std::deque<Sample> samples_;
};

}  // namespace oranje::world
