#include "world_model/pose/evidence.hpp"

#include <limits>

namespace oranje::world {
namespace {

constexpr double cell_size = 0.5;

}  // namespace

FieldMap::FieldMap(const FieldSettings& settings) : field_{settings} {
  const auto add = [&](Edge edge, const std::vector<FieldSegment>& segments) {
    for (const auto& [from, to] : segments)
      pieces_[static_cast<std::size_t>(edge)].push_back({from, (to - from).unit(), distance(from, to)});
  };
  add(Edge::line, field_.straight_lines());
  constexpr int chords_per_arc = 3;
  add(Edge::line, field_.corner_arcs(chords_per_arc));
  index_lines();
  if (settings.walled) add(Edge::wall, field_.walls());
  if (!settings.coloured_goals) return;
  add(Edge::blue_goal, field_.goal_walls(end_of(GoalColour::blue)));
  add(Edge::yellow_goal, field_.goal_walls(end_of(GoalColour::yellow)));
}

void FieldMap::index_lines() {
  constexpr double margin = 2;
  grid_corner_ = {field_.half_length() + margin, field_.half_width() + margin};
  columns_ = static_cast<std::size_t>(2 * grid_corner_.x / cell_size) + 1;
  lines_by_cell_.resize(columns_ * (static_cast<std::size_t>(2 * grid_corner_.y / cell_size) + 1));
  const std::vector<Piece>& lines = pieces(Edge::line);
  for (std::size_t cell = 0; cell < lines_by_cell_.size(); ++cell) {
    const std::size_t row = cell / columns_;
    const FieldPoint centre =
        FieldPoint{static_cast<double>(cell % columns_) + 0.5, static_cast<double>(row) + 0.5} * cell_size -
        grid_corner_;
    const double reach = distance_to(Edge::line, centre) + 2 * near_reach + cell_size;
    if (std::abs(centre.norm() - field_.circle_line()) <= reach) lines_by_cell_[cell] = circle_bit;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (lines[i].squared_distance_to(centre) <= square(reach))
        lines_by_cell_[cell] |= std::uint32_t{1} << i;
    }
  }
}

std::uint32_t FieldMap::lines_near(FieldPoint point) const {
  const bool is_on_grid = std::abs(point.x) < grid_corner_.x && std::abs(point.y) < grid_corner_.y;
  if (!is_on_grid) return ~std::uint32_t{0};
  const FieldPoint cell = (point + grid_corner_) * (1 / cell_size);
  return lines_by_cell_[static_cast<std::size_t>(static_cast<int>(cell.y)) * columns_ +
                        static_cast<int>(cell.x)];
}

End FieldMap::end_of(GoalColour colour) const {
  return (colour == GoalColour::yellow) == (field_.size().their_goal == "yellow") ? End::their : End::own;
}

double FieldMap::distance_to(Edge edge, FieldPoint point) const {
  double nearest =
      edge == Edge::line ? square(point.norm() - field_.circle_line()) : std::numeric_limits<double>::max();
  for (const Piece& piece : pieces(edge)) nearest = std::min(nearest, piece.squared_distance_to(point));
  return std::sqrt(nearest);
}

FieldPoint FieldMap::within_walls(FieldPoint centre, double robot_radius) const {
  const FieldSettings& size = field_.size();
  if (!size.walled) return centre;
  const double reach_x = field_.half_length() - robot_radius +
                         (std::abs(centre.y) < size.goal_width / 2 + robot_radius ? size.goal_depth : 0);
  const double reach_y = field_.half_width() - robot_radius;
  return {std::clamp(centre.x, -reach_x, reach_x), std::clamp(centre.y, -reach_y, reach_y)};
}

Evidence::Evidence(const Percepts& percepts, const std::vector<Measurement>& measured, const Field& field,
                   double captured, const Step& at_capture)
    : time{captured},
      then{at_capture},
      eye{then.from_robot({percepts.viewpoint.forward, percepts.viewpoint.left})},
      angle_sigma{percepts.viewpoint.angle_sigma},
      tilt_sigma{percepts.viewpoint.tilt_sigma},
      goals{field.size().coloured_goals ? percepts.goals : std::vector<SeenGoal>{}} {
  constexpr std::size_t most_points = 200;
  constexpr double vaguest_range = 0.12;  // as a share; nearer the horizon the errors are far from Gaussian
  points.reserve(std::min(percepts.edges.size(), most_points));
  const RobotPoint ahead = RobotPoint::polar(1, then.heading);
  for (const EdgePoint& point : percepts.edges) {
    if (point.edge != Edge::line && point.edge != Edge::wall && !field.size().coloured_goals) continue;
    const RobotPoint ray = percepts.viewpoint.ray_to(point.position);
    const double range = ray.norm();
    const double per_radian = percepts.viewpoint.range_per_radian(range);
    if (per_radian * angle_sigma >= vaguest_range * range || points.size() == most_points) continue;
    const RobotPoint unit = ray * (1 / range);
    points.push_back({point.edge, ahead * unit.x + ahead.left() * unit.y, range, per_radian, unit.x, unit.y});
  }
  for (const Measurement& seen : measured) {
    if (const std::optional<FieldPoint> position = seen.of_teammate ? std::nullopt : field.landmark(seen.id))
      landmarks.push_back({seen, *position});
  }
}

bool Evidence::has_edges() const {
  constexpr std::size_t fewest_points = 6;
  return points.size() >= fewest_points;
}

std::optional<std::pair<Evidence::Landmark, Evidence::Landmark>> Evidence::landmark_pair() const {
  if (landmarks.empty()) return std::nullopt;
  const auto [right, left] =
      std::ranges::minmax_element(landmarks, {}, [](const Landmark& each) { return each.seen.bearing; });
  return right->seen.id == left->seen.id ? std::nullopt : std::optional{std::pair{*right, *left}};
}

std::optional<FieldPose> Evidence::triangulate() const {
  const auto pair = landmark_pair();
  if (!pair) return std::nullopt;
  const auto& [a, b] = *pair;
  const RobotPoint seen_a = then.from_robot(RobotPoint::polar(a.seen.range, a.seen.bearing));
  const RobotPoint seen_b = then.from_robot(RobotPoint::polar(b.seen.range, b.seen.bearing));
  const double heading = wrap_angle((b.position - a.position).angle() - (seen_b - seen_a).angle());
  return FieldPose{(a.position + b.position) / 2 - ((seen_a + seen_b) / 2).rotated<FieldFrame>(heading),
                   heading};
}

double goal_miss(const FieldMap& map, const FieldPose& pose, const SeenGoal& goal) {
  // So close to a goal or inside it, its colour can be anywhere in the picture.
  constexpr double too_close = 0.4;
  const Field& field = map.field();
  const End end = map.end_of(goal.colour);
  if (sign_of(end) * pose.position.x > field.half_length() - too_close &&
      std::abs(pose.position.y) < field.size().goal_width / 2 + too_close)
    return 0;
  const double middle = goal.right_bearing + wrap_angle(goal.left_bearing - goal.right_bearing) / 2;
  const double to_centre = pose.to_robot(field.goal_centre(end)).angle();
  const auto from_centre = [&](double bearing) { return wrap_angle(bearing - to_centre); };
  const double a = from_centre(pose.to_robot(field.goal_post(end, 1)).angle());
  const double b = from_centre(pose.to_robot(field.goal_post(end, -1)).angle());
  return from_centre(middle) - std::clamp(from_centre(middle), std::min(a, b), std::max(a, b));
}

}  // namespace oranje::world
