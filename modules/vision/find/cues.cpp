#include "vision/find/cues.hpp"

namespace oranje::vision {
namespace {

constexpr double half_angle_ahead = radians(25);

// A point on the floor under the goal's colour, if it stands upright on the field along this path.
std::optional<RobotPoint> goal_foot(const ScannedFrame& scanned, int index, Colour colour) {
  constexpr int fewest_pixels = 4;
  const ScannedPath& radial = scanned.scan.radials()[index];
  for (const Run& run : radial.runs) {
    if (run.colour != colour || run.length() < fewest_pixels) continue;
    const double slope = radial.path.pixels[run.begin].slope;
    const double top = scanned.slope_above(slope, scanned.settings.field.goal_height / 3);
    if (slope <= 0 || slope < scanned.boundary.slope(index) - scanned.settings.vision.boundary_margin ||
        run.end < radial.path.index_of_slope(top)) {
      continue;
    }
    return scanned.camera.foot() + radial.path.outwards * (scanned.camera.viewpoint().height / slope);
  }
  return std::nullopt;
}

}  // namespace

void find_goals(const ScannedFrame& scanned, std::vector<SeenGoal>& goals) {
  constexpr int fewest_paths = 3;
  for (const auto& [colour, name] :
       {std::pair{Colour::blue, GoalColour::blue}, {Colour::yellow, GoalColour::yellow}}) {
    RobotPoint right;
    RobotPoint left;
    int paths = 0;
    for (int i = 0; i < std::ssize(scanned.scan.radials()); ++i) {
      const std::optional<RobotPoint> foot = goal_foot(scanned, i, colour);
      if (!foot) continue;
      if (paths == 0 || right.cross(*foot) < 0) right = *foot;
      if (paths == 0 || left.cross(*foot) > 0) left = *foot;
      ++paths;
    }
    const double beyond = scanned.scan.spacing() / 2;
    if (paths >= fewest_paths)
      goals.push_back({name, wrap_angle(left.angle() + beyond), wrap_angle(right.angle() - beyond)});
  }
}

bool is_wall_ahead(const ScannedFrame& scanned) {
  int white = 0;
  int all = 0;
  for (const ScannedPath& radial : scanned.scan.radials()) {
    if (radial.path.outwards.x < std::cos(half_angle_ahead)) continue;
    const int horizon = radial.path.index_of_slope(0);
    white += radial.count(Colour::white, 0, horizon);
    all += horizon;
  }
  return white > scanned.settings.vision.wall_share * all;
}

bool is_held(const SeenObject& ball, const Config& settings) {
  const double reach = settings.body.radius + settings.field.ball_radius + settings.vision.held_margin;
  return ball.position.norm() < reach && std::abs(ball.position.angle()) < half_angle_ahead;
}

}  // namespace oranje::vision
