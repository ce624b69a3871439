#include "world_model/objects/kalman_track.hpp"

namespace oranje::world {
namespace {

Eigen::Matrix2d as_matrix(const Spread& spread) {
  Eigen::Matrix2d matrix;
  matrix << spread.xx, spread.xy, spread.xy, spread.yy;
  return matrix;
}

/// What a change of velocity with this variance adds, if it came at any time within `span`.
void add_push(Eigen::Matrix4d& covariance, double variance, double span) {
  for (const Eigen::Index axis : {0, 1}) {
    covariance(axis, axis) += variance * square(span) / 3;
    covariance(axis, axis + 2) += variance * span / 2;
    covariance(axis + 2, axis) += variance * span / 2;
    covariance(axis + 2, axis + 2) += variance;
  }
}

}  // namespace

KalmanTrack::KalmanTrack(const Observation& first, double speed_sigma)
    : motion_{first.position, {}}, covariance_{Eigen::Matrix4d::Zero()}, time_{first.time} {
  add_push(covariance_, square(speed_sigma), 0);
  covariance_.topLeftCorner<2, 2>() = as_matrix(first.spread);
}

void KalmanTrack::predict(double time, const Moving<OdometryFrame>& motion, double agility) {
  const double span = std::max(time - time_, 0.0);
  covariance_.topRows<2>() += span * covariance_.bottomRows<2>();
  covariance_.leftCols<2>() += span * covariance_.rightCols<2>();
  add_push(covariance_, square(agility) * span, span);
  motion_ = motion;
  time_ += span;
}

void KalmanTrack::jolt(double speed_sigma, double since) {
  add_push(covariance_, square(speed_sigma), since);
}

KalmanTrack::Surprise KalmanTrack::surprise(const Observation& seen) const {
  const double lead = seen.time - time_;
  const auto then = [&](Eigen::Index row, Eigen::Index column) {
    return covariance_(row, column) + lead * (covariance_(row, column + 2) + covariance_(row + 2, column) +
                                              lead * covariance_(row + 2, column + 2));
  };
  const Spread spread = seen.spread + Spread{then(0, 0), then(0, 1), then(1, 1)};
  return {spread.mahalanobis_squared(seen.position - (motion_.position + motion_.velocity * lead)),
          spread.determinant()};
}

void KalmanTrack::update(const Observation& seen) {
  const double lead = seen.time - time_;
  const OdometryPoint miss = seen.position - (motion_.position + motion_.velocity * lead);
  const Eigen::Matrix<double, 4, 2> shared = covariance_.leftCols<2>() + lead * covariance_.rightCols<2>();
  const Eigen::Matrix2d innovation =
      shared.topRows<2>() + lead * shared.bottomRows<2>() + as_matrix(seen.spread);
  const Eigen::Matrix<double, 4, 2> gain = shared * innovation.inverse();
  const Eigen::Vector4d shift = gain * Eigen::Vector2d{miss.x, miss.y};
  motion_.position += {shift(0), shift(1)};
  motion_.velocity += {shift(2), shift(3)};
  for (Eigen::Index i = 0; i < 4; ++i) {
    for (Eigen::Index j = 0; j <= i; ++j)
      covariance_(i, j) = covariance_(j, i) -= gain.row(i).dot(shared.row(j));
  }
}

Tracked KalmanTrack::relative_to(const Standpoint& here) const {
  return {{here.local.to_robot(motion_.position), here.local.direction_to_robot(motion_.velocity)},
          spread().rotated(-here.local.heading)};
}

}  // namespace oranje::world
