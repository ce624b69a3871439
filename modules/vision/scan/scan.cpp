#include "vision/scan/scan.hpp"

#include <stdexcept>

namespace oranje::vision {
namespace {

std::vector<ScannedPath> ready_to_scan(std::vector<Path> paths, const ColourMap& colours) {
  std::vector<ScannedPath> scanned;
  for (Path& path : paths) {
    ScannedPath& added = scanned.emplace_back(ScannedPath{std::move(path)});
    added.runs.reserve(added.path.pixels.size());
    for (const PathPixel pixel : added.path.pixels) added.cells.push_back(colours.index_of(pixel.x, pixel.y));
  }
  return scanned;
}

void read_runs(ScannedPath& scanned, const ColourMap& colours) {
  scanned.runs.clear();
  const Colour* map = colours.row(0);
  const int* cells = scanned.cells.data();
  Colour current = map[cells[0]];
  int begin = 0;
  const int count = scanned.path.size();
  for (int i = 1; i < count; ++i) {
    const Colour colour = map[cells[i]];
    if (colour == current) continue;
    scanned.runs.push_back({current, begin, i});
    current = colour;
    begin = i;
  }
  scanned.runs.push_back({current, begin, count});
}

// The floor ends where its lead over everything but lines and balls is greatest,
// so that neither a line ends it early nor a green speck in the stands late.
int end_of_floor(const ScannedPath& scanned) {
  int lead = 0;
  int best_lead = 0;
  int end = 0;
  for (const Run& run : scanned.runs) {
    if (scanned.path.pixels[run.begin].slope <= 0) break;
    if (run.colour == Colour::floor) {
      lead += 2 * run.length();
      if (lead > best_lead) {
        best_lead = lead;
        end = run.end;
      }
    } else if (run.colour != Colour::ball && end > 0) {
      const bool may_be_line = run.colour == Colour::white && run.length() < end;
      lead -= may_be_line ? run.length() / 2 : run.length();
    }
  }
  return end;
}

}  // namespace

int ScannedPath::count(Colour colour, int begin, int end) const {
  int found = 0;
  auto run = std::ranges::upper_bound(runs, begin, {}, &Run::end);
  for (; run != runs.end() && run->begin < end; ++run) {
    if (run->colour == colour) found += std::max(std::min(run->end, end) - std::max(run->begin, begin), 0);
  }
  return found;
}

Scan::Scan(const CameraModel& camera, const ColourMap& colours, const VisionSettings& settings)
    : spacing_{2 * pi / std::round(360 / settings.ray_spacing_deg)},
      radials_{ready_to_scan(radial_paths(camera, colours, spacing_), colours)},
      rings_{ring_paths(camera, colours, settings.line_range)} {
  if (radials_.empty())
    throw std::invalid_argument{"the camera, as mounted and masked, cannot see the floor"};
}

void Scan::read(const ColourMap& colours) {
  for (ScannedPath& radial : radials_) {
    read_runs(radial, colours);
    radial.floor_end = end_of_floor(radial);
  }
}

int Scan::radial_towards(RobotPoint direction) const {
  const double middle = (radials_.front().path.bearing + radials_.back().path.bearing) / 2;
  const double bearing = middle + wrap_angle(direction.angle() - middle) - spacing_ / 2;
  const auto found = std::ranges::lower_bound(radials_.begin(), radials_.end() - 1, bearing, {},
                                              [](const ScannedPath& radial) { return radial.path.bearing; });
  return static_cast<int>(found - radials_.begin());
}

}  // namespace oranje::vision
