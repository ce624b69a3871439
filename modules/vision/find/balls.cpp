#include "vision/find/balls.hpp"

namespace oranje::vision {
namespace {

constexpr std::size_t most_blobs_tried = 12;

// A ball's size over that of one on the floor in the same direction, allowing for the camera's shake.
double size_mismatch(const ScannedFrame& scanned, const Cone& cone) {
  const Viewpoint& view = scanned.camera.viewpoint();
  const double radius = scanned.settings.field.ball_radius;
  const double implied_dip = std::sin(cone.half_angle) * (view.height - radius) / radius;
  const double shake = 3 * view.tilt_sigma;
  const double dip = std::clamp(implied_dip, -cone.axis.z - shake, -cone.axis.z + shake);
  return dip > 0 ? std::max(implied_dip / dip, dip / implied_dip) : HUGE_VAL;
}

/// A ball that looks too large for the floor in its direction is nearer, and so in the air.
bool seems_to_fly(const ScannedFrame& scanned, const Cone& cone) {
  constexpr double clearly = 1.3;
  const double drop = scanned.camera.viewpoint().height - scanned.settings.field.ball_radius;
  return scanned.settings.rules.ball_may_fly() &&
         std::sin(cone.half_angle) * drop / scanned.settings.field.ball_radius > clearly * -cone.axis.z;
}

bool flies_over_field(const ScannedFrame& scanned, const Cone& cone) {
  const Ray centre = cone.axis * (scanned.settings.field.ball_radius / std::sin(cone.half_angle));
  return seems_to_fly(scanned, cone) &&
         scanned.is_on_field(Ray{centre.x, centre.y, -scanned.camera.viewpoint().height}.unit());
}

Cone cone_of(const ScannedFrame& scanned, const Blob& blob) {
  const ImageBox box = blob.box();
  return {scanned.camera.ray_through(box.centre),
          scanned.camera.radians_per_pixel(box.centre) * std::max(box.width, box.height) / 2};
}

}  // namespace

std::optional<SeenObject> describe_ball(const ScannedFrame& scanned, const Cone& cone, double size_sigma,
                                        bool may_fly) {
  const std::optional<ImagePoint> centre = scanned.camera.project(cone.axis);
  if (!centre) return std::nullopt;
  const Viewpoint& view = scanned.camera.viewpoint();
  const double radius = scanned.settings.field.ball_radius;
  const double drop = view.height - radius;
  const double pixel = scanned.camera.radians_per_pixel(*centre);

  // Its direction and its size each give one over its distance, with errors that are near normal.
  const double by_direction = -cone.axis.z / drop;
  const double direction_variance = (square(view.angle_sigma) + square(view.tilt_sigma)) / square(drop);
  const double by_size = std::sin(cone.half_angle) / radius;
  const double size_variance = square(size_sigma * pixel / radius) + square(0.03 * by_size);
  const bool agree = square(by_direction - by_size) < 9 * (direction_variance + size_variance);
  double weight = may_fly && by_size > by_direction ? 1 : 0;
  if (agree) weight = direction_variance / (direction_variance + size_variance);
  constexpr double farthest = 100;
  const double nearness = std::max(by_direction + weight * (by_size - by_direction), 1 / farthest);

  const RobotPoint flat = RobotPoint{cone.axis.x, cone.axis.y} / nearness;
  const double along =
      std::sqrt(square(1 - weight) * direction_variance + square(weight) * size_variance) / square(nearness);
  const double across = std::hypot(view.angle_sigma, view.tilt_sigma) / nearness;
  const double side = 2 * std::tan(cone.half_angle) / pixel;
  return SeenObject{scanned.camera.foot() + flat,
                    Spread::polar(along, across, flat.angle()) + Spread::round(radius / 10),
                    {*centre, side, side}};
}

void find_round_balls(const ScannedFrame& scanned, std::span<const Blob> blobs,
                      std::vector<SeenObject>& balls) {
  const VisionSettings& settings = scanned.settings.vision;
  const double lift = scanned.camera.viewpoint().height /
                      (scanned.camera.viewpoint().height - scanned.settings.field.ball_radius);
  std::size_t tried = 0;
  for (const Blob& blob : blobs) {
    const ImageBox box = blob.box();
    const auto covers = [&](const SeenObject& ball) {
      return distance(ball.box.centre, box.centre) < 0.6 * ball.box.width;
    };
    const Ray towards = scanned.camera.ray_through(box.centre);
    const Ray under{towards.x, towards.y, towards.z * lift - cone_of(scanned, blob).half_angle / 2};
    if (std::ranges::any_of(balls, covers)) continue;
    if (!scanned.is_on_field(under) && !flies_over_field(scanned, cone_of(scanned, blob))) continue;
    if (balls.size() == most_balls || ++tried > most_blobs_tried) return;

    const std::optional<Outline> outline =
        fit_outline(scanned, blob.centroid(), 0.7 * std::max(box.width, box.height) + 1);
    if (!outline || outline->share < settings.ball_outline_share) continue;
    // Where two colours meet, their mixture can be a thin streak of the ball's.
    const double radius = outline->cone.half_angle / scanned.camera.radians_per_pixel(box.centre);
    if (std::min(box.width, box.height) < std::max(0.7 * radius, 3.0) || blob.area < square(radius)) continue;
    const bool flies = seems_to_fly(scanned, outline->cone);
    if (!flies && size_mismatch(scanned, outline->cone) > settings.ball_size_tolerance) continue;
    const double size_sigma = outline->size_sigma(scanned.settings.camera.pixel_sigma);
    if (const std::optional<SeenObject> ball = describe_ball(scanned, outline->cone, size_sigma, flies))
      balls.push_back(*ball);
  }
}

void find_largest_ball(const ScannedFrame& scanned, std::span<const Blob> blobs,
                       std::vector<SeenObject>& balls) {
  for (const Blob& blob : blobs) {
    const Cone cone = cone_of(scanned, blob);
    if (size_mismatch(scanned, cone) > scanned.settings.vision.ball_size_tolerance) continue;
    if (std::optional<SeenObject> ball = describe_ball(scanned, cone, blob.box().width / 2)) {
      // A patch cut by the picture's edge or by a robot has its middle elsewhere than the ball.
      ball->spread = ball->spread + Spread::round(scanned.settings.field.ball_radius / 3);
      ball->box = blob.box();
      return balls.push_back(*ball);
    }
  }
}

}  // namespace oranje::vision
