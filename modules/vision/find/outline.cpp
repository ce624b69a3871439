#include "vision/find/outline.hpp"

#include <array>

namespace oranje::vision {
namespace {

constexpr int spokes = 18;
constexpr int fewest_outline_points = 6;

std::optional<ImagePoint> edge_along(const ScannedFrame& scanned, ImagePoint inside, ImagePoint direction,
                                     double reach) {
  // From the outside in, so that a logo or a highlight does not end the ball early.
  double radius = reach;
  while (radius >= 0 && scanned.colours.at(inside + direction * radius) != Colour::ball) radius -= 1;
  if (radius < 0) return std::nullopt;
  constexpr double blur = 3;
  if (scanned.colours.at(inside + direction * (radius + blur)) == Colour::unseen) return std::nullopt;

  constexpr int steps = 6;
  const double from = std::max(radius + 0.5 - blur, 0.0);
  const double step = (radius + 0.5 + blur - from) / steps;
  const auto colour = [&](int i) { return colour_at(scanned.frame, inside + direction * (from + i * step)); };
  // Shading changes a ball's luminance towards its edge far more than its hue.
  const auto weighted = [](Yuv yuv) { return Yuv{yuv.y / 3, yuv.u, yuv.v}; };
  const Yuv ball = weighted(colour(0));
  const Yuv beyond = weighted(colour(steps));
  double covered = 0.5;
  for (int i = 1; i < steps; ++i) covered += share_of(ball, beyond, weighted(colour(i)));
  return inside + direction * (from + covered * step);
}

// Unit rays on a cone end in one plane, so this is a least-squares plane through them.
class ConeFit {
 public:
  void add(Ray ray) {
    rows_ = {rows_[0] + ray * ray.x, rows_[1] + ray * ray.y, rows_[2] + ray * ray.z};
    sum_ = sum_ + ray;
  }
  std::optional<Cone> solve() const {
    const double determinant = rows_[0].dot(rows_[1].cross(rows_[2]));
    const Ray normal = (rows_[1].cross(rows_[2]) * sum_.x + rows_[2].cross(rows_[0]) * sum_.y +
                        rows_[0].cross(rows_[1]) * sum_.z) *
                       (1 / determinant);
    if (!std::isfinite(normal.norm()) || normal.norm() <= 1) return std::nullopt;
    return Cone{normal.unit(), std::acos(1 / normal.norm())};
  }

 private:
  std::array<Ray, 3> rows_{};
  Ray sum_;
};

// The cone through three rays, whose ends span its base.
std::optional<Cone> cone_through(Ray a, Ray b, Ray c) {
  const Ray normal = (b - a).cross(c - a);
  if (normal.norm() < 1e-12) return std::nullopt;
  const Ray axis = normal.unit() * (normal.dot(a) < 0 ? -1 : 1);
  return Cone{axis, std::asin(std::min(axis.cross(a).norm(), 1.0))};
}

struct Agreement {
  int on = 0;
  int outside = 0;
  ConeFit refit;

  // Something in front of a ball cuts into its outline, but nothing can add to it.
  int score() const { return on - 2 * outside; }
};

Agreement agreement_with(const Cone& cone, std::span<const Ray> rays, double pixel) {
  const double tolerance = std::max(0.8 * pixel, 0.07 * cone.half_angle);
  const double outer = std::cos(cone.half_angle + tolerance);
  const double inner = std::cos(std::max(cone.half_angle - tolerance, 0.0));
  Agreement agreement;
  for (const Ray ray : rays) {
    const double closeness = ray.dot(cone.axis);
    if (closeness < outer) {
      ++agreement.outside;
    } else if (closeness <= inner) {
      ++agreement.on;
      agreement.refit.add(ray);
    }
  }
  return agreement;
}

}  // namespace

std::optional<Outline> fit_outline(const ScannedFrame& scanned, ImagePoint inside, double reach) {
  std::array<Ray, spokes> rays;
  int count = 0;
  for (int spoke = 0; spoke < spokes; ++spoke) {
    const ImagePoint direction = ImagePoint::polar(1, 2 * pi * spoke / spokes);
    if (const std::optional<ImagePoint> edge = edge_along(scanned, inside, direction, reach))
      rays[count++] = scanned.camera.ray_through(*edge);
  }
  if (count < fewest_outline_points) return std::nullopt;

  const double pixel = scanned.camera.radians_per_pixel(inside);
  Agreement best;
  for (const int apart : {count / 3, count / 5}) {
    for (int i = 0; i < count && best.on < count; ++i) {
      const std::optional<Cone> cone =
          cone_through(rays[i], rays[(i + apart) % count], rays[(i + 2 * apart) % count]);
      if (!cone || cone->half_angle > 2 * reach * pixel) continue;
      const Agreement agreement = agreement_with(*cone, std::span{rays}.first(count), pixel);
      if (agreement.score() > best.score()) best = agreement;
    }
  }
  const std::optional<Cone> cone = best.on >= fewest_outline_points ? best.refit.solve() : std::nullopt;
  if (!cone) return std::nullopt;
  return Outline{*cone, static_cast<double>(best.on) / count, static_cast<double>(best.on) / spokes};
}

}  // namespace oranje::vision
