#include "player_skills/locomotion/errt.hpp"

namespace oranje::skills {
namespace {

constexpr double goal_chance = 0.1;
constexpr double waypoint_chance = 0.6;
constexpr std::size_t cached_waypoints = 30;
constexpr double tree_step = 0.3;
constexpr double beta_step = 0.05;
constexpr double highest_beta = 0.65;

struct Node {
  FieldPoint point;
  std::size_t parent = 0;
  double cost = 0;
};

Path shortcut(const FreeSpace& space, FieldPoint from, const Path& steps) {
  Path corners;
  for (std::size_t next = 0; next < steps.size();) {
    std::size_t furthest = steps.size() - 1;
    while (furthest > next && !space.is_clear(from, steps[furthest])) --furthest;
    from = corners.emplace_back(steps[furthest]);
    next = furthest + 1;
  }
  return corners;
}

}  // namespace

bool FreeSpace::is_clear(FieldPoint from, FieldPoint to) const {
  return std::ranges::none_of(discs, [&](const Disc& disc) {
    const FieldPoint gap = Segment<FieldFrame>{from, to}.closest_to(disc.centre) - disc.centre;
    return gap.dot(gap) < square(disc.radius);
  });
}

FieldPoint Errt::choose_target(const FreeSpace& space, FieldPoint goal) {
  const double draw = random_.uniform();
  if (draw < goal_chance) return goal;
  if (draw < goal_chance + waypoint_chance && !waypoints_.empty())
    return waypoints_[random_.bits() % waypoints_.size()];
  return {random_.uniform(-1, 1) * space.half_size.x, random_.uniform(-1, 1) * space.half_size.y};
}

void Errt::remember(const Path& path) {
  for (const FieldPoint point : path) {
    if (waypoints_.size() < cached_waypoints) {
      waypoints_.push_back(point);
    } else {
      waypoints_[random_.bits() % cached_waypoints] = point;
    }
  }
}

Path Errt::plan(const FreeSpace& space, FieldPoint from, FieldPoint to, int attempts) {
  std::vector<Node> tree{{from}};
  const auto nearest = [&](FieldPoint target, double beta) -> std::size_t {
    return std::ranges::min_element(
               tree, {}, [&](const Node& node) { return distance(node.point, target) + beta * node.cost; }) -
           tree.begin();
  };
  bool found = space.is_clear(from, to);
  for (int attempt = 0; attempt < attempts && !found; ++attempt) {
    const FieldPoint target = choose_target(space, to);
    const std::size_t parent = nearest(target, beta_);
    const Node start = tree[parent];
    const double length = std::min(tree_step, distance(start.point, target));
    const FieldPoint point = start.point + (target - start.point).unit() * length;
    if (length < tree_step / 4 || !space.is_clear(start.point, point)) continue;
    tree.push_back({point, parent, start.cost + length});
    found = space.is_clear(point, to);
  }
  Path steps;
  if (found) steps.push_back(to);
  for (std::size_t node = found ? tree.size() - 1 : nearest(to, 0); node != 0; node = tree[node].parent)
    steps.push_back(tree[node].point);
  std::ranges::reverse(steps);
  beta_ = std::clamp(beta_ + (found ? beta_step : -beta_step), 0.0, highest_beta);
  if (found) remember(steps);
  return shortcut(space, from, steps);
}

}  // namespace oranje::skills
