#include "vision/find/edges.hpp"

#include <utility>

namespace oranje::vision {
namespace {

constexpr int blur_pixels = 2;
constexpr int candidates_per_path = 4;

int luminance_on(const Frame& frame, const Path& path, int index) {
  return luminance_at(frame, path.pixels[index].x, path.pixels[index].y);
}

}  // namespace

EdgeFinder::EdgeFinder(const Scan& scan) : feet_(scan.radials().size()) {
  candidates_.reserve(candidates_per_path * (scan.radials().size() + scan.rings().size()));
}

void EdgeFinder::add(const Candidate& candidate) {
  if (candidates_.size() < candidates_.capacity()) candidates_.push_back(candidate);
}

// `first` and `last` are floor, and what lies between them is brighter.
std::optional<EdgeFinder::Candidate> EdgeFinder::line_between(const ScannedFrame& scanned, const Path& path,
                                                              int first, int last) {
  const auto luminance = [&](int i) { return luminance_on(scanned.frame, path, i); };
  const auto colour = [&](int i) { return scanned.colours.at(path.pixels[i].x, path.pixels[i].y); };
  if (colour(first) != Colour::floor || colour(last) != Colour::floor) return std::nullopt;
  int peak = first;
  for (int i = first; i < last; ++i) {
    // In warm light a line is yellow.
    if (colour(i) != Colour::floor && colour(i) != Colour::white && colour(i) != Colour::yellow &&
        colour(i) != Colour::other)
      return std::nullopt;
    if (luminance(i) > luminance(peak)) peak = i;
  }
  const double floor = std::max(luminance(first), luminance(last));
  if (luminance(peak) < floor * (1 + scanned.settings.vision.line_contrast) + 1) return std::nullopt;

  const double half = (floor + luminance(peak)) / 2;
  const auto crossing = [&](int i, int step) {
    while (luminance(i + step) < half) i += step;
    return path.point_at(i + step * (half - luminance(i)) / (luminance(i + step) - luminance(i)));
  };
  const ImagePoint enters = crossing(first, 1);
  const ImagePoint leaves = crossing(last, -1);
  const std::optional<RobotPoint> near = scanned.camera.floor_at(enters);
  const std::optional<RobotPoint> far = scanned.camera.floor_at(leaves);
  if (!near || !far) return std::nullopt;

  // A path that meets a line at a shallow angle places it badly; another path will cross it squarely.
  constexpr double longest_crossing = 1.8;
  const double crossed = distance(*near, *far);
  const double blur = blur_pixels * crossed / distance(enters, leaves);
  const double width = scanned.settings.field.line_width;
  if (crossed > longest_crossing * width + blur || crossed < width / 2) return std::nullopt;
  return Candidate{{Edge::line, (*near + *far) / 2}, (enters + leaves) / 2};
}

// A far line is thinner than a pixel and never white, so lines are found by luminance.
void EdgeFinder::add_lines(const ScannedFrame& scanned, const Path& path, int end) {
  const int rise = static_cast<int>(256 * (1 + scanned.settings.vision.line_contrast));
  constexpr int lead = blur_pixels + 1;
  for (int i = lead; i < end; ++i) {
    const int floor = luminance_on(scanned.frame, path, i - lead);
    if (256 * luminance_on(scanned.frame, path, i) <= floor * rise) continue;
    const PathPixel before = path.pixels[i - lead];
    if (scanned.colours.at(before.x, before.y) != Colour::floor) continue;
    int after = i + 1;
    while (after < path.size() && 256 * luminance_on(scanned.frame, path, after) > floor * rise) ++after;
    if (after + 1 >= path.size()) return;
    if (const std::optional<Candidate> line = line_between(scanned, path, i - lead, after + 1)) add(*line);
    i = after;
  }
}

std::optional<EdgeFinder::Candidate> EdgeFinder::foot_on(const ScannedFrame& scanned,
                                                         const ScannedPath& radial) {
  const Path& path = radial.path;
  const int foot = radial.floor_end;
  if (foot <= blur_pixels || foot + 2 * blur_pixels >= path.size()) return std::nullopt;
  if (radial.count(Colour::floor, foot - blur_pixels - 1, foot) <= blur_pixels) return std::nullopt;

  // It must keep its colour for much of a wall's height.
  const double top = scanned.slope_above(path.pixels[foot].slope, 0.7 * scanned.settings.field.wall_height);
  const int begin = foot + 1;
  const int end = std::clamp(path.index_of_slope(top), begin + blur_pixels + 1, path.size());
  for (const auto& [colour, edge] : {std::pair{Colour::white, Edge::wall},
                                     {Colour::blue, Edge::blue_goal},
                                     {Colour::yellow, Edge::yellow_goal}}) {
    if (radial.count(colour, begin + 1, end) < 0.9 * (end - begin - 1)) continue;
    if (radial.count(colour, foot, foot + blur_pixels + 1) == 0) continue;
    const ImagePoint pixel = path.point_at(path.edge_near(scanned.frame, foot));
    const std::optional<RobotPoint> position = scanned.camera.floor_at(pixel);
    const FieldSettings& field = scanned.settings.field;
    if (position && position->norm() < 1.5 * (field.length + field.width))
      return Candidate{{edge, *position}, pixel};
  }
  return std::nullopt;
}

// A line that runs into a wall looks like a nearer wall, so a foot must line up with those beside it.
void EdgeFinder::add_feet(const ScannedFrame& scanned) {
  constexpr std::size_t reach = 2;
  for (std::size_t i = 0; i < feet_.size(); ++i) feet_[i] = foot_on(scanned, scanned.scan.radials()[i]);
  for (std::size_t i = reach; i + reach < feet_.size(); ++i) {
    const auto alike = [&](const std::optional<Candidate>& other) {
      return other && other->point.edge == feet_[i]->point.edge;
    };
    if (!feet_[i] || !alike(feet_[i - reach]) || !alike(feet_[i + reach])) continue;
    const Segment<ImageFrame> chord{feet_[i - reach]->pixel, feet_[i + reach]->pixel};
    const RobotPoint along = (feet_[i + reach]->point.position - feet_[i - reach]->point.position).unit();
    const bool is_grazing = std::abs(along.cross(scanned.scan.radials()[i].path.outwards)) < 0.12;
    if (!is_grazing && distance(chord.closest_to(feet_[i]->pixel), feet_[i]->pixel) < 1) add(*feet_[i]);
  }
}

void EdgeFinder::find(const ScannedFrame& scanned, std::vector<EdgePoint>& edges) {
  candidates_.clear();
  add_feet(scanned);
  for (const Path& ring : scanned.scan.rings()) add_lines(scanned, ring, ring.size());
  const double flattest = scanned.camera.viewpoint().height / scanned.settings.vision.line_range;
  for (std::size_t i = 0; i < feet_.size(); i += 2) {
    const ScannedPath& radial = scanned.scan.radials()[i];
    add_lines(scanned, radial.path, std::min(radial.floor_end, radial.path.index_of_slope(flattest)));
  }
  std::erase_if(candidates_, [&](const Candidate& candidate) {
    return candidate.point.edge == Edge::line &&
           !scanned.is_on_field(scanned.camera.ray_to(candidate.point.position));
  });

  while (!candidates_.empty() && std::ssize(edges) < scanned.settings.vision.edge_points) {
    Candidate& loneliest = *std::ranges::max_element(candidates_, {}, &Candidate::clearance);
    const Candidate chosen = std::exchange(loneliest, candidates_.back());
    candidates_.pop_back();
    edges.push_back(chosen.point);
    for (Candidate& other : candidates_) {
      const ImagePoint apart = other.pixel - chosen.pixel;
      if (other.point.edge == chosen.point.edge)
        other.clearance = std::min(other.clearance, apart.dot(apart));
    }
  }
}

}  // namespace oranje::vision
