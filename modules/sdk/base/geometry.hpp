#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace oranje {

constexpr double pi = std::numbers::pi;
constexpr double radians(double degrees) { return degrees * pi / 180; }
constexpr double square(double value) { return value * value; }
/// Into -pi..pi.
inline double wrap_angle(double angle) {
  return std::abs(angle) <= pi ? angle : std::remainder(angle, 2 * pi);
}

namespace detail {

struct Turn {
  double angle = 0;
  double cos = 1;
  double sin = 0;
};

/// A few headings turn many points, so the last sines and cosines are kept. The results are the same.
inline Turn turn_by(double angle) {
  thread_local std::array<Turn, 32> known;
  const double size = std::abs(angle);
  Turn& turn = known[std::bit_cast<std::uint64_t>(size) * 0x9E3779B97F4A7C15 >> 59U];
  if (turn.angle != size) turn = {size, std::cos(size), std::sin(size)};
  return {angle, turn.cos, angle < 0 ? -turn.sin : turn.sin};
}

}  // namespace detail

/// Origin on the centre spot, x towards the opponent's goal, y left.
struct FieldFrame;
/// Fixed to the floor as far as the wheels can tell. It drifts, but never jumps.
struct OdometryFrame;
/// x forward, y left.
struct RobotFrame;
/// Pixels from the top left corner of the top left pixel, y down.
struct ImageFrame;

/// A point or direction. Mixing frames does not compile.
template <class Frame>
struct Vec {
  double x = 0;
  double y = 0;

  static Vec polar(double length, double angle) {
    return {length * std::cos(angle), length * std::sin(angle)};
  }

  Vec operator+(Vec other) const { return {x + other.x, y + other.y}; }
  Vec operator-(Vec other) const { return {x - other.x, y - other.y}; }
  Vec operator-() const { return {-x, -y}; }
  Vec operator*(double factor) const { return {x * factor, y * factor}; }
  Vec operator/(double divisor) const { return {x / divisor, y / divisor}; }
  Vec& operator+=(Vec other) { return *this = *this + other; }
  bool operator==(const Vec&) const = default;

  double dot(Vec other) const { return x * other.x + y * other.y; }
  double cross(Vec other) const { return x * other.y - y * other.x; }
  double norm() const { return std::sqrt(dot(*this)); }
  double angle() const { return std::atan2(y, x); }
  Vec left() const { return {-y, x}; }
  /// The zero vector gives the x axis.
  Vec unit() const { return norm() > 0 ? *this / norm() : Vec{1, 0}; }
  template <class To = Frame>
  Vec<To> rotated(double by) const {
    const detail::Turn turn = detail::turn_by(by);
    return {x * turn.cos - y * turn.sin, x * turn.sin + y * turn.cos};
  }
};

/// Points in each frame.
using FieldPoint = Vec<FieldFrame>;
using OdometryPoint = Vec<OdometryFrame>;
using RobotPoint = Vec<RobotFrame>;
using ImagePoint = Vec<ImageFrame>;

template <class Frame>
double distance(Vec<Frame> a, Vec<Frame> b) {
  return (a - b).norm();
}

/// The straight piece between two points.
template <class Frame>
struct Segment {
  Vec<Frame> from;
  Vec<Frame> to;

  Vec<Frame> closest_to(Vec<Frame> point) const {
    const Vec<Frame> along = to - from;
    const double length_squared = along.dot(along);
    return length_squared > 0
               ? from + along * std::clamp((point - from).dot(along) / length_squared, 0.0, 1.0)
               : from;
  }
};

/// Where a robot is in `Frame`, and so the transform between the two.
template <class Frame>
struct Pose {
  Vec<Frame> position;
  double heading = 0;

  Vec<Frame> direction_from_robot(RobotPoint direction) const { return direction.rotated<Frame>(heading); }
  RobotPoint direction_to_robot(Vec<Frame> direction) const {
    return direction.template rotated<RobotFrame>(-heading);
  }
  Vec<Frame> from_robot(RobotPoint point) const { return position + direction_from_robot(point); }
  RobotPoint to_robot(Vec<Frame> point) const { return direction_to_robot(point - position); }

  Pose moved(const Pose<RobotFrame>& step) const {
    return {from_robot(step.position), wrap_angle(heading + step.heading)};
  }
  /// `share` of the way to `other`, turning the shorter way.
  Pose towards(const Pose& other, double share) const {
    return {position + (other.position - position) * share,
            wrap_angle(heading + wrap_angle(other.heading - heading) * share)};
  }
  bool is_finite() const { return std::isfinite(position.x + position.y + heading); }
  Pose<RobotFrame> step_to(const Pose& other) const {
    return {to_robot(other.position), wrap_angle(other.heading - heading)};
  }
};

/// Poses in each frame. A Step is a motion, seen from where it began.
using FieldPose = Pose<FieldFrame>;
using OdometryPose = Pose<OdometryFrame>;
using Step = Pose<RobotFrame>;

/// A robot's velocity, in its own frame.
struct Twist {
  double forward = 0;  ///< m/s
  double turn = 0;     ///< rad/s
  double left = 0;     ///< m/s; only an omnidirectional base has it

  RobotPoint linear() const { return {forward, left}; }
  /// The arc driven in `duration` seconds.
  Step over(double duration) const {
    const double half = turn * duration / 2;
    const double chord_per_arc = std::abs(half) < 1e-6 ? 1 : std::sin(half) / half;
    return {(RobotPoint{forward, left} * duration * chord_per_arc).rotated(half), 2 * half};
  }
};

/// The covariance of a point, in the point's own frame.
struct Spread {
  double xx = 0;
  double xy = 0;
  double yy = 0;

  static Spread round(double sigma) { return {square(sigma), 0, square(sigma)}; }
  static Spread polar(double sigma_along, double sigma_across, double angle) {
    return Spread{square(sigma_along), 0, square(sigma_across)}.rotated(angle);
  }

  Spread operator+(const Spread& other) const { return {xx + other.xx, xy + other.xy, yy + other.yy}; }
  Spread rotated(double by) const {
    const auto [angle, c, s] = detail::turn_by(by);
    return {c * c * xx - 2 * c * s * xy + s * s * yy, c * s * (xx - yy) + (c * c - s * s) * xy,
            s * s * xx + 2 * c * s * xy + c * c * yy};
  }
  double determinant() const { return xx * yy - xy * xy; }
  /// The root of the summed variances.
  double sigma() const { return std::sqrt(xx + yy); }
  bool is_valid() const { return std::isfinite(xx + xy + yy) && xx > 0 && determinant() > 0; }
  template <class Frame>
  double mahalanobis_squared(Vec<Frame> offset) const {
    return (yy * square(offset.x) - 2 * xy * offset.x * offset.y + xx * square(offset.y)) / determinant();
  }
};

}  // namespace oranje
