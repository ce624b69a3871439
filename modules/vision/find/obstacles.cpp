#include "vision/find/obstacles.hpp"

namespace oranje::vision {
namespace {

Marker marker_of(const ScannedFrame& scanned, RobotPoint from_camera, double radius) {
  constexpr int fewest_pixels = 2;
  const double foot_slope =
      scanned.camera.viewpoint().height / std::max(from_camera.norm() - radius, radius / 2);
  const double top_slope = scanned.slope_above(foot_slope, scanned.settings.vision.obstacle_height);
  const RobotPoint aside = from_camera.unit().left() * (radius / 2);
  int cyan_lead = 0;
  for (const RobotPoint direction : {from_camera - aside, from_camera, from_camera + aside}) {
    const ScannedPath& radial = scanned.scan.radials()[scanned.scan.radial_towards(direction)];
    const int foot = radial.path.index_of_slope(foot_slope);
    const int top = radial.path.index_of_slope(top_slope);
    cyan_lead += radial.count(Colour::cyan, foot, top) - radial.count(Colour::magenta, foot, top);
  }
  if (std::abs(cyan_lead) < fewest_pixels) return Marker::unknown;
  return cyan_lead > 0 ? Marker::cyan : Marker::magenta;
}

ImageBox box_of_cylinder(const ScannedFrame& scanned, RobotPoint centre, double radius) {
  const RobotPoint outwards = (centre - scanned.camera.foot()).unit() * radius;
  const ImagePoint size{static_cast<double>(scanned.frame.width), static_cast<double>(scanned.frame.height)};
  ImagePoint low = size;
  ImagePoint high;
  for (const auto& [point, height] : {std::pair{centre - outwards, 0.0},
                                      {centre + outwards.left(), 0.0},
                                      {centre - outwards.left(), 0.0},
                                      {centre, scanned.settings.vision.obstacle_height}}) {
    if (const std::optional<ImagePoint> pixel =
            scanned.camera.project(scanned.camera.ray_to(point, height))) {
      low = {std::clamp(pixel->x, 0.0, low.x), std::clamp(pixel->y, 0.0, low.y)};
      high = {std::clamp(pixel->x, high.x, size.x), std::clamp(pixel->y, high.y, size.y)};
    }
  }
  return {(low + high) / 2, std::max(high.x - low.x, 1.0), std::max(high.y - low.y, 1.0)};
}

}  // namespace

SeenObject describe_obstacle(const ScannedFrame& scanned, RobotPoint centre, double radius) {
  // Robots are not all round, nor all of one size.
  const double shape_sigma = radius / 4;
  return {centre, scanned.camera.viewpoint().spread_at(centre, 0, shape_sigma),
          box_of_cylinder(scanned, centre, radius),
          marker_of(scanned, centre - scanned.camera.foot(), radius)};
}

ObstacleFinder::Foot ObstacleFinder::foot_on(const ScannedFrame& scanned, const ScannedPath& radial) {
  constexpr int blur = 3;
  const Path& path = radial.path;
  for (const Run& run : radial.runs) {
    if (run.colour != Colour::black) continue;
    const double slope = path.pixels[run.begin].slope;
    if (slope <= 0) break;
    const int top =
        path.index_of_slope(scanned.slope_above(slope, scanned.settings.vision.least_obstacle_height));
    const int needed = std::max(top - run.begin, 2);
    if (4 * radial.count(Colour::black, run.begin, run.begin + needed) < 3 * needed) continue;
    const std::optional<RobotPoint> point = scanned.camera.floor_at(
        path.point_at(run.begin < blur ? run.begin : path.edge_near(scanned.frame, run.begin)));
    if (!point) break;
    return {distance(*point, scanned.camera.foot()),
            run.begin < blur || radial.count(Colour::ball, run.begin - blur, run.begin) > 0};
  }
  return {};
}

void ObstacleFinder::add_group(const ScannedFrame& scanned, int begin, int end, bool on_field_only,
                               std::vector<SeenObject>& obstacles) const {
  const double radius = scanned.settings.body.radius;
  const Foot* nearest = &foot(begin);
  for (int i = begin; i < end; ++i) {
    if (foot(i).range < nearest->range) nearest = &foot(i);
  }
  const double angle = (end - begin) * scanned.scan.spacing();
  double range = nearest->range + radius;
  if (angle * range < scanned.settings.vision.least_obstacle_width) return;

  // Robots side by side make one wide group.
  const double angle_of_one = 2 * std::asin(std::min(radius / range, 1.0));
  const int count = nearest->hidden ? 1 : std::max(static_cast<int>(angle / angle_of_one + 0.4), 1);
  if (nearest->hidden) range = std::min(range, radius / std::sin(std::min(angle, pi) / 2));
  double first_bearing =
      scanned.scan.radials()[begin % feet_.size()].path.bearing - scanned.scan.spacing() / 2;

  // One cut by the side of the picture has its centre farther out than what shows of it.
  const double missing = std::max(angle_of_one - angle, 0.0) / 2;
  const bool sees_all_round = static_cast<double>(feet_.size() + 1) * scanned.scan.spacing() > 2 * pi;
  if (!sees_all_round && begin == 0) first_bearing -= missing;
  if (!sees_all_round && end == std::ssize(feet_)) first_bearing += missing;

  for (int i = 0; i < count && obstacles.size() < most_obstacles; ++i) {
    const RobotPoint outwards = RobotPoint::polar(1, first_bearing + angle * (i + 0.5) / count);
    const RobotPoint front = scanned.camera.foot() + outwards * (range - radius);
    if (range > scanned.settings.field.length + scanned.settings.field.width) continue;
    if (on_field_only && !nearest->hidden && !scanned.is_on_field(scanned.camera.ray_to(front))) continue;
    obstacles.push_back(describe_obstacle(scanned, front + outwards * radius, radius));
    if (nearest->hidden) obstacles.back().spread = obstacles.back().spread + Spread::round(radius / 2);
  }
}

void ObstacleFinder::find(const ScannedFrame& scanned, bool on_field_only,
                          std::vector<SeenObject>& obstacles) {
  const std::span<const ScannedPath> radials = scanned.scan.radials();
  const int count = static_cast<int>(radials.size());
  for (int i = 0; i < count; ++i) feet_[i] = foot_on(scanned, radials[i]);

  const Viewpoint& view = scanned.camera.viewpoint();
  const auto joins_next = [&](int i) {
    const Foot& here = foot(i);
    const Foot& next = foot(i + 1);
    if (here.range == 0 || next.range == 0) return false;
    const double turn = wrap_angle(radials[(i + 1) % count].path.bearing - radials[i % count].path.bearing);
    const double noise = 2 * view.range_per_radian(std::min(here.range, next.range)) * view.angle_sigma;
    return std::abs(turn) < 1.5 * scanned.scan.spacing() &&
           (here.hidden || next.hidden ||
            std::abs(here.range - next.range) < scanned.settings.body.radius + noise);
  };

  // All round, the last path is the first one's neighbour, so the sweep starts at a gap.
  int start = 0;
  while (start < count && joins_next(start + count - 1)) ++start;
  for (int begin = start, i = start; i < start + count; ++i) {
    if (joins_next(i)) continue;
    if (foot(i).range > 0) add_group(scanned, begin, i + 1, on_field_only, obstacles);
    begin = i + 1;
  }
}

}  // namespace oranje::vision
