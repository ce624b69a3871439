#include "vision/taught/obstacle_spots.hpp"

namespace oranje::vision {
namespace {

constexpr int feet_per_radial = 3;
// Near the horizon a slight tilt changes sizes greatly, so no window is made for less than this angle.
constexpr double least_half_angle = 0.04;
constexpr double radii_between_windows = 0.7;
constexpr double radii_between_feet = 1.5;
constexpr double weight_of_nearness = 3;

}  // namespace

ObstacleSpots::ObstacleSpots(const Perspective& perspective, const Scan& scan, std::size_t most)
    : perspective_{perspective}, most_{most} {
  feet_.reserve(feet_per_radial * scan.radials().size());
  windows_.reserve(most);
}

void ObstacleSpots::add_feet(const ScannedFrame& scanned, int index) {
  const ScannedPath& radial = scanned.scan.radials()[index];
  const double half_width = scanned.settings.taught.obstacle_width / 2;
  const double height = scanned.camera.viewpoint().height;
  int found = 0;
  int resume = 0;
  for (const Run& run : radial.runs) {
    if (run.begin < resume || run.colour == Colour::floor || run.colour == Colour::white) continue;
    const PathPixel foot = radial.path.pixels[run.begin];
    if (foot.slope < scanned.boundary.slope(index) - scanned.settings.vision.boundary_margin) return;
    const double slope = std::max<double>(foot.slope, 1e-3);
    const double angle =
        std::max(half_width / std::hypot(height / slope + half_width, height), least_half_angle);
    const Perspective::Place place = perspective_.at(foot.middle());
    const double radius = angle * place.pixels_per_radian;
    const int end = std::min(run.begin + std::max(static_cast<int>(0.7 * radius), 2), radial.path.size());
    const int clear =
        radial.count(Colour::floor, run.begin, end) + radial.count(Colour::white, run.begin, end);
    if (3 * clear > end - run.begin) continue;

    const double darkness =
        static_cast<double>(radial.count(Colour::black, run.begin, end)) / (end - run.begin);
    feet_.push_back({foot.middle(), slope, darkness, {foot.middle() + place.up * (1.2 * radius), radius}});
    if (++found == feet_per_radial) return;
    resume = run.begin + static_cast<int>(radii_between_feet * radius);
  }
}

std::span<const Window> ObstacleSpots::find(const ScannedFrame& scanned) {
  feet_.clear();
  for (int i = 0; i < std::ssize(scanned.scan.radials()); ++i) add_feet(scanned, i);
  std::ranges::sort(feet_, std::greater{}, [](const Foot& foot) {
    return foot.darkness + std::min(foot.slope, 0.3) * weight_of_nearness;
  });
  windows_.clear();
  for (const Foot& foot : feet_) {
    const auto covers = [&](const Window& window) {
      const ImagePoint apart = window.centre - foot.window.centre;
      return apart.dot(apart) < square(radii_between_windows * std::min(window.radius, foot.window.radius));
    };
    if (windows_.size() < most_ && std::ranges::none_of(windows_, covers)) windows_.push_back(foot.window);
  }
  return windows_;
}

}  // namespace oranje::vision
