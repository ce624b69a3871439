#include "world_model/pose/search.hpp"

namespace oranje::world {
namespace {

template <class Item>
const Item& any_of(const std::vector<Item>& items, Random& random) {
  return items[random.bits() % items.size()];
}

/// Lays two seen points of one kind along one of the field's pieces of that kind.
std::optional<FieldPose> draw_pose(const FieldMap& map, const Evidence& evidence, Random& random) {
  constexpr double shortest_span = 0.25;
  // The nearer of two draws, since near points are the accurate ones.
  const Evidence::Point& one = any_of(evidence.points, random);
  const Evidence::Point& other = any_of(evidence.points, random);
  const Evidence::Point& first = one.range < other.range ? one : other;
  const std::vector<FieldMap::Piece>& pieces = map.pieces(first.edge);
  if (pieces.empty()) return std::nullopt;
  for (int attempt = 0; attempt < 6; ++attempt) {
    const Evidence::Point& second = any_of(evidence.points, random);
    const RobotPoint span = evidence.position_of(second) - evidence.position_of(first);
    const FieldMap::Piece& piece = any_of(pieces, random);
    if (second.edge != first.edge || span.norm() < shortest_span ||
        span.norm() > piece.length + shortest_span)
      continue;
    const bool forwards = random.chance(0.5);
    const double start =
        random.uniform(0, std::max(piece.length - span.norm(), 0.0)) + (forwards ? 0 : span.norm());
    const double heading = wrap_angle(piece.along.angle() - span.angle() + (forwards ? 0 : pi));
    const FieldPose pose{
        piece.from + piece.along * start - evidence.position_of(first).rotated<FieldFrame>(heading), heading};
    if (map.field().contains(pose.position, map.field().size().walled ? 0.2 : 2)) return pose;
  }
  return std::nullopt;
}

double rough_cost(const FieldMap& map, const Evidence& evidence, const FieldPose& pose) {
  constexpr std::size_t points_tried = 16;
  constexpr double wrong_goal = 0.25;
  const std::size_t count = std::min(evidence.points.size(), points_tried);
  const FieldPoint ahead = FieldPoint::polar(1, pose.heading);
  double cost = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Evidence::Point& point = evidence.points[i * evidence.points.size() / count];
    const RobotPoint seen = evidence.position_of(point);
    const double miss = map.distance_to(point.edge, pose.position + ahead * seen.x + ahead.left() * seen.y);
    cost += std::min(square(miss / (0.3 + 0.12 * point.range)), 1.0);
  }
  for (const SeenGoal& goal : evidence.goals) {
    cost += points_tried / 4.0 *
            std::min(square(goal_miss(map, pose.moved(evidence.then), goal) / wrong_goal), 1.0);
  }
  return cost;
}

}  // namespace

bool is_same_place(const FieldPose& a, const FieldPose& b) {
  return distance(a.position, b.position) < 0.35 && std::abs(wrap_angle(a.heading - b.heading)) < 0.3;
}

std::vector<FieldPose> search_poses(const FieldMap& map, const Evidence& evidence, int samples,
                                    std::size_t wanted, Random& random) {
  std::vector<FieldPose> found;
  if (const std::optional<FieldPose> pose = evidence.triangulate()) found.push_back(*pose);
  if (!evidence.has_edges()) return found;

  std::vector<std::pair<double, FieldPose>> weighed;
  for (int i = 0; i < samples; ++i) {
    if (const std::optional<FieldPose> pose = draw_pose(map, evidence, random))
      weighed.emplace_back(rough_cost(map, evidence, *pose), *pose);
  }
  std::ranges::stable_sort(weighed, {}, &std::pair<double, FieldPose>::first);
  for (const auto& [cost, pose] : weighed) {
    if (found.size() >= wanted) break;
    const auto covers = [&pose = pose](const FieldPose& other) {
      return is_same_place(pose, other) || is_same_place(mirrored(pose), other);
    };
    if (std::ranges::none_of(found, covers)) found.push_back(pose);
  }
  return found;
}

}  // namespace oranje::world
