#pragma once

#include "oranje/base/percepts.hpp"
#include "oranje/base/random.hpp"
#include "simulator/mirror.hpp"

namespace oranje::sim {

/// How far the robot shakes, as a share of what it does at full speed. A standing robot still hums.
inline double agitation(Twist velocity, double top_speed) {
  constexpr double standing_share = 0.2;
  constexpr double wheel_offset = 0.17;
  const double speed = velocity.linear().norm() + wheel_offset * std::abs(velocity.turn);
  return std::clamp(speed / top_speed, standing_share, 1.0);
}

/// The camera's place on the robot, and which way it looks.
inline Step mount_of(const CameraSettings& camera) {
  return {{camera.forward, camera.left}, radians(camera.yaw_deg)};
}

/// The error of its pitch as x, and of its roll as y.
inline RobotPoint draw_tilt(const Config& truth, Random& random) {
  return RobotPoint::polar(radians(truth.world.tilt_deg), random.uniform(-pi, pi));
}

inline double half_view(const Config& settings) {
  return std::tan(radians(settings.camera.field_of_view_deg) / 2);
}

inline double radians_per_pixel(const Config& settings) {
  if (settings.camera.lens != "mirror") return half_view(settings) / (settings.simulator.image_width / 2.0);
  const Mirror mirror{settings};
  const double radius = settings.simulator.image_height / 8.0;  // where vision takes it
  return mirror.angle_at(radius + 1) - mirror.angle_at(radius);
}

/// How far away it can make out a ball.
inline double reach_of(const Config& settings) {
  constexpr double mirror_reach = 0.015;  // metres for each pixel of the picture's width
  constexpr double smallest_ball = 4;     // pixels
  return settings.camera.lens == "mirror"
             ? mirror_reach * settings.simulator.image_width
             : 2 * settings.field.ball_radius / (smallest_ball * radians_per_pixel(settings));
}

/// `optics` says how large a pixel is.
inline Viewpoint viewpoint_of(const CameraSettings& camera, const Config& optics) {
  return {camera.forward, camera.height, camera.pixel_sigma * radians_per_pixel(optics),
          radians(camera.tilt_sigma_deg), camera.left};
}

}  // namespace oranje::sim
