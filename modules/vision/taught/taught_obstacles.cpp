#include "vision/taught/taught_obstacles.hpp"

#include "vision/find/obstacles.hpp"

namespace oranje::vision {
namespace {

constexpr double robots_apart = 1.1;  // radii

}  // namespace

TaughtObstacles::TaughtObstacles(const Config& settings, const Perspective& perspective, const Scan& scan)
    : perspective_{perspective},
      spots_{perspective, scan, static_cast<std::size_t>(settings.taught.obstacle_candidates)},
      judge_{Network{settings.taught.obstacle_network}, perspective,
             static_cast<std::size_t>(settings.taught.obstacle_candidates), most_obstacles, robots_apart} {}

// The scan knows to a pixel where the floor ends; the classifier only roughly.
ImagePoint TaughtObstacles::foot_of(const Verdict& verdict, ImagePoint up) const {
  const ImagePoint judged = verdict.seen - up * verdict.half_height;
  double rise = verdict.half_height / 2;
  bool found = false;
  for (const ObstacleSpots::Foot& foot : spots_.feet()) {
    const ImagePoint offset = foot.pixel - judged;
    if (std::abs(offset.cross(up)) > verdict.radius / 2 || std::abs(offset.dot(up)) > verdict.half_height / 2)
      continue;
    rise = std::min(rise, offset.dot(up));
    found = true;
  }
  return found ? judged + up * rise : judged;
}

void TaughtObstacles::find(const ScannedFrame& scanned, std::vector<SeenObject>& obstacles) {
  const double radius = scanned.settings.body.radius;
  const double farthest = std::hypot(scanned.settings.field.length, scanned.settings.field.width);
  for (const Verdict& verdict : judge_.judge(scanned, spots_.find(scanned))) {
    if (verdict.belief < log_odds(scanned.settings.taught.obstacle_threshold)) return;
    const ImagePoint up = perspective_.at(verdict.seen).up;
    const Ray ray = scanned.camera.ray_through(foot_of(verdict, up));
    const double height = scanned.camera.viewpoint().height;
    const double range = height / std::max(-ray.z / std::max(ray.flat(), 1e-6), height / farthest);
    SeenObject obstacle = describe_obstacle(
        scanned, scanned.camera.foot() + RobotPoint{ray.x, ray.y}.unit() * (range + radius), radius);
    obstacle.box = {verdict.seen, 2 * verdict.radius, 2 * verdict.half_height};
    if (std::abs(up.x) > std::abs(up.y)) std::swap(obstacle.box.width, obstacle.box.height);
    obstacles.push_back(obstacle);
  }
}

}  // namespace oranje::vision
