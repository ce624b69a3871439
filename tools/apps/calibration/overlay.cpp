#include "calibration/overlay.hpp"

#include <fmt/format.h>

namespace oranje::vision {
namespace {

using Rgb = std::array<std::uint8_t, 3>;
constexpr Rgb ball_red{255, 40, 40};
constexpr Rgb boundary_green{120, 255, 120};
constexpr std::array<Rgb, 3> by_marker{{{255, 255, 255}, {0, 255, 255}, {255, 0, 255}}};
constexpr std::array<Rgb, 4> by_edge{{{255, 0, 0}, {255, 140, 0}, {80, 160, 255}, {255, 255, 0}}};

Stroke outline_of(const SeenObject& object, Rgb colour) {
  const auto [centre, width, height] = object.box;
  Stroke stroke{{}, colour, fmt::format("{:.1f} m", object.position.norm())};
  for (const auto& [x, y] : {std::pair{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}})
    stroke.points.push_back(centre + ImagePoint{x * width, y * height} / 2);
  return stroke;
}

}  // namespace

std::vector<Stroke> overlay_of(const ScannedFrame& scanned, const Percepts& percepts) {
  std::vector<Stroke> strokes{{{}, boundary_green, {}}};
  for (int i = 0; i < std::ssize(scanned.scan.radials()); ++i) {
    const Path& path = scanned.scan.radials()[i].path;
    const int index = std::min(path.index_of_slope(scanned.boundary.slope(i)), path.size() - 1);
    strokes[0].points.push_back(path.pixels[index].middle());
  }
  const auto add_dot = [&](RobotPoint point, Rgb colour) {
    if (const auto pixel = scanned.camera.project(scanned.camera.ray_to(point)))
      strokes.push_back({{*pixel}, colour, {}});
  };
  for (const auto [edge, position] : percepts.edges)
    add_dot(position, by_edge[static_cast<std::size_t>(edge)]);
  for (const SeenObject& obstacle : percepts.obstacles) {
    const Rgb colour = by_marker[static_cast<std::size_t>(obstacle.marker)];
    strokes.push_back(outline_of(obstacle, colour));
    add_dot(obstacle.position -
                percepts.viewpoint.ray_to(obstacle.position).unit() * scanned.settings.body.radius,
            colour);
  }
  for (const SeenObject& ball : percepts.balls) strokes.push_back(outline_of(ball, ball_red));
  return strokes;
}

}  // namespace oranje::vision
