#pragma once

#include <Eigen/Core>
#include <Eigen/LU>

#include "oranje/base/geometry.hpp"

// Vectors and matrices here are in the order x, y, heading.
namespace oranje::world {

using Eigen::Matrix3d;
using Eigen::Vector3d;

inline Vector3d difference(const FieldPose& to, const FieldPose& from) {
  return {to.position.x - from.position.x, to.position.y - from.position.y,
          wrap_angle(to.heading - from.heading)};
}

inline FieldPose shifted(const FieldPose& pose, const Vector3d& by) {
  return {pose.position + FieldPoint{by.x(), by.y()}, wrap_angle(pose.heading + by.z())};
}

/// How a pose `offset` away, rigidly attached, changes with the pose it hangs on.
inline Matrix3d lever(FieldPoint offset) {
  Matrix3d jacobian = Matrix3d::Identity();
  jacobian(0, 2) = -offset.y;
  jacobian(1, 2) = offset.x;
  return jacobian;
}

/// The same as `lever(offset) * covariance * lever(offset).transpose()`, in far fewer steps.
inline Matrix3d levered(const Matrix3d& covariance, FieldPoint offset) {
  const double heading = covariance(2, 2);
  const double with_x = covariance(0, 2) - offset.y * heading;
  const double with_y = covariance(1, 2) + offset.x * heading;
  Matrix3d moved;
  moved(0, 0) = covariance(0, 0) - offset.y * (covariance(0, 2) + with_x);
  moved(1, 1) = covariance(1, 1) + offset.x * (covariance(1, 2) + with_y);
  moved(0, 1) = moved(1, 0) = covariance(0, 1) - offset.y * covariance(1, 2) + offset.x * with_x;
  moved(0, 2) = moved(2, 0) = with_x;
  moved(1, 2) = moved(2, 1) = with_y;
  moved(2, 2) = heading;
  return moved;
}

/// Variances along a path, across it, and of the heading.
using MotionNoise = Vector3d;

/// The covariance that `step` adds to the pose at which it ends. The noise acts half-way.
inline Matrix3d motion_covariance(const FieldPose& from, const Step& step, const MotionNoise& noise) {
  const Spread spread = Spread{noise.x(), 0, noise.y()}.rotated(from.heading + step.heading / 2);
  Matrix3d half_way;
  half_way << spread.xx, spread.xy, 0, spread.xy, spread.yy, 0, 0, 0, noise.z();
  return levered(half_way, from.direction_from_robot(step.position) / 2);
}

struct PoseEstimate {
  FieldPose pose;
  Matrix3d covariance = Matrix3d::Identity();

  static PoseEstimate around(const FieldPose& pose, double position_sigma, double heading_sigma) {
    return {pose,
            Vector3d{square(position_sigma), square(position_sigma), square(heading_sigma)}.asDiagonal()};
  }
  /// Anywhere on any field, facing any way.
  static PoseEstimate unknown() { return around({}, 10, pi); }

  double sigma() const { return std::sqrt(covariance(0, 0) + covariance(1, 1)); }
  void move(const Step& step, const MotionNoise& noise) {
    covariance = levered(covariance, pose.direction_from_robot(step.position));
    if (noise != MotionNoise::Zero()) covariance += motion_covariance(pose, step, noise);
    pose = pose.moved(step);
  }
  /// What the pose's own uncertainty adds to a point that the robot sees.
  Spread spread_at(RobotPoint point) const {
    const Matrix3d moved = levered(covariance, pose.direction_from_robot(point));
    return {moved(0, 0), moved(0, 1), moved(1, 1)};
  }
};

/// A robot's odometry and the noise it has gathered. The difference of any two is the motion between them.
struct Mark {
  OdometryPose pose;
  MotionNoise noise = MotionNoise::Zero();
};

/// What one frame says about a pose, free of any prior: a log-likelihood with this gradient and curvature at
/// `at`.
struct Fix {
  FieldPose at;
  Matrix3d information = Matrix3d::Zero();
  Vector3d gradient = Vector3d::Zero();

  void move(const Step& step) {
    const Matrix3d back = lever(-at.direction_from_robot(step.position));
    information = back.transpose() * information * back;
    gradient = back.transpose() * gradient;
    at = at.moved(step);
  }
};

/// A calibrated sighting of a landmark or a team-mate.
struct Measurement {
  bool of_teammate = false;
  unsigned id = 0;
  double range = 0;
  double bearing = 0;
  double range_sigma = 1;
  double bearing_sigma = 1;
  double time = 0;
  OdometryPose from;  ///< the observer's odometry then
  std::uint32_t serial = 0;
};

/// A measurement's miss in range and bearing, and how the prediction changes with the observer's pose.
struct RangeBearing {
  Eigen::Vector2d miss;
  Eigen::Matrix<double, 2, 3> jacobian;

  /// The observer stood at `observer.moved(then)`.
  RangeBearing(const Measurement& seen, const FieldPose& observer, const Step& then, FieldPoint target) {
    const FieldPose eye = observer.moved(then);
    const FieldPoint ray = target - eye.position;
    const double range = std::max(ray.norm(), 0.05);
    miss = {seen.range - range, wrap_angle(seen.bearing - (ray.angle() - eye.heading))};
    jacobian << -ray.x / range, -ray.y / range, 0, ray.y / square(range), -ray.x / square(range), -1;
    jacobian = jacobian * lever(eye.position - observer.position);
  }
};

}  // namespace oranje::world
