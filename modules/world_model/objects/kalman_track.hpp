#pragma once

#include "world_model/objects/trackers.hpp"

namespace oranje::world {

/// A position in the robot's local frame.
struct Observation {
  OdometryPoint position;
  Spread spread;
  double time = 0;

  static Observation of(const SeenObject& seen, const Standpoint& from) {
    return {from.local.from_robot(seen.position), seen.spread.rotated(from.local.heading), from.time};
  }
};

/// A Kalman filter on a position and a velocity in the robot's local frame.
class KalmanTrack {
 public:
  KalmanTrack(const Observation& first, double speed_sigma);

  /// Moves on to `time`, where the caller's model expects `motion`. `agility` is in m/s per √s.
  void predict(double time, const Moving<OdometryFrame>& motion, double agility);
  /// As if the velocity had changed by some unknown amount `since` seconds ago.
  void jolt(double speed_sigma, double since);

  struct Surprise {
    double sigmas_squared;
    double determinant;
    double log_density() const { return -(sigmas_squared + std::log(determinant)) / 2 - std::log(2 * pi); }
  };
  /// An observation may be older than the track.
  Surprise surprise(const Observation& seen) const;
  void update(const Observation& seen);

  const Moving<OdometryFrame>& motion() const { return motion_; }
  double time() const { return time_; }
  Spread spread() const { return {covariance_(0, 0), covariance_(0, 1), covariance_(1, 1)}; }
  Tracked relative_to(const Standpoint& here) const;

 private:
  Moving<OdometryFrame> motion_;
  Eigen::Matrix4d covariance_;
  double time_;
};

}  // namespace oranje::world
