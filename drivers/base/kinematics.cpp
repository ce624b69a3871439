#include "drivers/base/kinematics.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace drivers {
namespace {

using Vector3 = std::array<double, 3>;

double dot(const Vector3& a, const Vector3& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Vector3 cross(const Vector3& a, const Vector3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

}  // namespace

Kinematics Kinematics::differential(double track) {
  Kinematics result;
  result.wheels_ = {{{1, track / 2, 0}, {0.5, 1 / track, 0}}, {{1, -track / 2, 0}, {0.5, -1 / track, 0}}};
  return result;
}

// Least squares by the normal equations; three unknowns are not worth Eigen's compile time.
Kinematics Kinematics::omnidirectional(const std::vector<Mount>& mounts) {
  Kinematics result;
  std::array<Vector3, 3> normal{};
  for (const Mount& mount : mounts) {
    const Row row{-std::sin(mount.bearing), mount.distance, std::cos(mount.bearing)};
    result.wheels_.push_back({row, {}});
    for (std::size_t i = 0; i < 9; ++i) normal[i / 3][i % 3] += row[i / 3] * row[i % 3];
  }
  for (std::size_t i = 0; i < 3; ++i) {
    const Vector3 cofactors = cross(normal[(i + 1) % 3], normal[(i + 2) % 3]);
    for (Wheel& wheel : result.wheels_)
      wheel.body_from_speed[i] = dot(cofactors, wheel.speed_from_body) / dot(cofactors, normal[i]);
  }
  return result;
}

std::vector<double> Kinematics::wheel_speeds(Velocity body) const {
  std::vector<double> speeds;
  speeds.reserve(wheels_.size());
  for (const Wheel& wheel : wheels_)
    speeds.push_back(dot(wheel.speed_from_body, {body.forward, body.turn, body.left}));
  return speeds;
}

double Kinematics::fastest_wheel(Velocity body) const {
  double fastest = 0;
  for (const Wheel& wheel : wheels_)
    fastest = std::max(fastest, std::abs(dot(wheel.speed_from_body, {body.forward, body.turn, body.left})));
  return fastest;
}

Velocity Kinematics::body_velocity(const std::vector<double>& wheel_speeds) const {
  Velocity body;
  for (std::size_t i = 0; i < wheels_.size(); ++i) {
    body.forward += wheels_[i].body_from_speed[0] * wheel_speeds.at(i);
    body.turn += wheels_[i].body_from_speed[1] * wheel_speeds.at(i);
    body.left += wheels_[i].body_from_speed[2] * wheel_speeds.at(i);
  }
  return body;
}

void roll_on(BaseState& state, Velocity travel) {
  const double half = travel.turn / 2;
  const double chord_per_arc = std::abs(half) < 1e-6 ? 1 : std::sin(half) / half;
  const double cos = std::cos(state.heading + half) * chord_per_arc;
  const double sin = std::sin(state.heading + half) * chord_per_arc;
  state.x += travel.forward * cos - travel.left * sin;
  state.y += travel.forward * sin + travel.left * cos;
  state.heading = std::remainder(state.heading + travel.turn, 2 * std::numbers::pi);
}

}  // namespace drivers
