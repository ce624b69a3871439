#pragma once

#include "host/settings_files.hpp"
#include "oranje/base/field.hpp"
#include "oranje/base/random.hpp"
#include "simulator/renderer.hpp"
#include "vision/detector.hpp"

namespace oranje::vision {

inline sim::Config simulated_venue(std::vector<std::string> assignments = {}) {
  return load_settings({{ORANJE_SOURCE_DIR "/config/venues/simulator.toml"}, std::move(assignments)});
}

/// A simulated robot that looks at a scene.
struct Stage {
  explicit Stage(sim::Config chosen = simulated_venue()) : settings{std::move(chosen)} {}

  const drivers::Picture& picture() { return renderer.render(scene, 0); }
  const Percepts& look() {
    clock += std::chrono::milliseconds{83};
    return detector.detect(picture().view(clock));
  }
  FieldPose& pose() { return scene.robots[0].pose; }
  FieldPoint anywhere() { return {random.uniform(-4.2, 4.2), random.uniform(-2.2, 2.2)}; }

  /// Eight robots and the ball, none touching, seen while driving and turning.
  void scatter() {
    scene = {.ball = anywhere()};
    while (scene.robots.size() < 8) {
      const FieldPoint place = anywhere();
      const auto touches = [&](const sim::TrueRobot& other) {
        return distance(other.pose.position, place) < 0.45;
      };
      if (distance(place, scene.ball) < 0.32 || std::ranges::any_of(scene.robots, touches)) continue;
      scene.robots.push_back({.side = scene.robots.size() < 4 ? sim::Side::home : sim::Side::away,
                              .pose = {place, random.uniform(-pi, pi)},
                              .velocity = {random.uniform(0, 1), random.uniform(-1, 1)}});
    }
  }

  /// Whether something this wide is wholly in view, with no robot but itself in the way.
  bool in_plain_view(FieldPoint point, double radius) {
    const FieldPoint lens = pose().from_robot({settings.camera.forward, 0});
    const RobotPoint ray = pose().direction_to_robot(point - lens);
    if (ray.norm() < 0.6 || std::abs(ray.angle()) + std::asin(radius / ray.norm()) > radians(36))
      return false;
    return std::none_of(scene.robots.begin() + 1, scene.robots.end(), [&](const sim::TrueRobot& robot) {
      const FieldPoint centre = robot.pose.position;
      return centre != point &&
             distance(FieldSegment{lens, point}.closest_to(centre), centre) < 0.25 + radius;
    });
  }

  sim::Config settings;
  sim::Renderer renderer{settings, 1};
  Detector detector{settings};
  sim::GroundTruth scene{.ball = {-4, -2}, .robots = {{}}};
  Random random{2};
  drivers::Time clock;
};

}  // namespace oranje::vision
