#include "team_skills/formation/mapping.hpp"

#include <limits>
#include <numeric>

#include "oranje/base/field.hpp"

namespace oranje::team::formation {
namespace {

enum Feature : std::uint8_t { field_score, travel, rotation, collision, sparseness, stability };

double collision_cost(const Segment<FieldFrame>& a, const Segment<FieldFrame>& b) {
  constexpr double about_equally_far = 1.5;
  const FieldPoint along_a = a.to - a.from;
  const FieldPoint along_b = b.to - b.from;
  const double crossing = along_a.cross(along_b);
  if (crossing == 0) return 0;
  const double share_a = (b.from - a.from).cross(along_b) / crossing;
  const double share_b = (b.from - a.from).cross(along_a) / crossing;
  if (std::min(share_a, share_b) < 0 || std::max(share_a, share_b) > 1) return 0;
  return std::abs(share_a * along_a.norm() - share_b * along_b.norm()) <= about_equally_far ? 1 : 0.4;
}

}  // namespace

Problem::Problem(std::vector<Player> players, std::vector<Position> positions, const Config& settings)
    : players_{std::move(players)}, positions_{std::move(positions)}, settings_{settings} {
  std::erase_if(positions_, [](const Position& position) { return position.role == RoleKind::keeper; });
}

RoleKind Problem::role_at(FieldPoint target) const {
  return std::ranges::min(positions_, {},
                          [&](const Position& position) { return distance(position.point, target); })
      .role;
}

double Problem::alone(const Player& player, FieldPoint target) const {
  const FormationSettings& values = settings_.formation;
  double score = 0;
  for (const Position& position : positions_) {
    if (!position.nominal) continue;
    const double amplitude = values.amplitudes[static_cast<std::size_t>(position.role) -
                                               static_cast<std::size_t>(RoleKind::striker)];
    score += amplitude * std::exp(-square(distance(position.point, target) / values.amplitude_sigma) / 2);
  }
  const RobotPoint way = player.pose.to_robot(target);
  const double span = std::hypot(settings_.field.length, settings_.field.width) / std::numbers::sqrt2;
  const double unsteadiness =
      player.setbacks > 0 && role_at(target) == RoleKind::striker ? std::min(0.1 * player.setbacks, 1.0) : 0;
  return values.weights[field_score] * score - values.weights[travel] * way.norm() / span -
         values.weights[rotation] * std::abs(way.angle()) / pi - values.weights[stability] * unsteadiness;
}

double Problem::together(std::size_t a, std::size_t b, const std::vector<FieldPoint>& targets) const {
  constexpr double crowded = 0.7;
  constexpr double crowding_cost = 100;
  const Numbers& weights = settings_.formation.weights;
  return -weights[collision] * collision_cost({players_[a].pose.position, targets[a]},
                                              {players_[b].pose.position, targets[b]}) -
         weights[sparseness] * (distance(targets[a], targets[b]) <= crowded ? crowding_cost : 0);
}

double Problem::utility(const std::vector<FieldPoint>& targets) const {
  double sum = 0;
  for (std::size_t a = 0; a < players_.size(); ++a) {
    sum += alone(players_[a], targets[a]);
    // The thesis sums over ordered pairs.
    for (std::size_t b = 0; b < a; ++b) sum += 2 * together(a, b, targets);
  }
  return sum;
}

double Problem::mappings() const {
  double count = 1;
  for (std::size_t i = 0; i < players_.size(); ++i) count *= static_cast<double>(positions_.size() - i);
  return count;
}

Mapping Problem::search_exhaustively() const {
  Mapping best{{}, std::numeric_limits<double>::lowest()};
  std::vector<std::size_t> order(positions_.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<FieldPoint> targets(players_.size());
  do {
    for (std::size_t i = 0; i < targets.size(); ++i) targets[i] = positions_[order[i]].point;
    if (const double value = utility(targets); value > best.utility) best = {targets, value};
    // Skips all orders of the positions that nobody takes.
    std::reverse(order.begin() + std::ssize(targets), order.end());
  } while (std::ranges::next_permutation(order).found);
  return best;
}

Mapping Problem::search_by_swarm(Random& random) const {
  constexpr double inertia = 0.5;
  constexpr double learning = 2;
  struct Particle {
    std::vector<FieldPoint> place;
    std::vector<FieldPoint> velocity;
    Mapping best;
  };
  const Field field{settings_.field};
  std::vector<Particle> swarm(settings_.formation.particles);
  for (Particle& particle : swarm) {
    std::vector<Position> left = positions_;
    while (particle.place.size() < players_.size()) {
      std::swap(left[random.bits() % left.size()], left.back());
      particle.place.push_back(left.back().point);
      left.pop_back();
    }
    particle.velocity.resize(players_.size());
    particle.best = {particle.place, utility(particle.place)};
  }
  Mapping best =
      std::ranges::max(swarm, {}, [](const Particle& particle) { return particle.best.utility; }).best;
  for (int iteration = 0; iteration < settings_.formation.iterations; ++iteration) {
    for (auto& [place, velocity, own_best] : swarm) {
      for (std::size_t i = 0; i < place.size(); ++i) {
        for (const auto axis : {&FieldPoint::x, &FieldPoint::y}) {
          const double social = random.uniform() * (best.targets[i].*axis - place[i].*axis);
          const double own = random.uniform() * (own_best.targets[i].*axis - place[i].*axis);
          velocity[i].*axis = inertia * velocity[i].*axis + learning * (social + own);
        }
        place[i] = field.clamp(place[i] + velocity[i], 1.5 * settings_.body.radius);
      }
      if (const double value = utility(place); value > own_best.utility) own_best = {place, value};
      if (own_best.utility > best.utility) best = own_best;
    }
  }
  return best;
}

}  // namespace oranje::team::formation
