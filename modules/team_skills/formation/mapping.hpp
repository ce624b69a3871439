#pragma once

#include "oranje/base/random.hpp"
#include "team_skills/formation/generator.hpp"

// Mapping the field players to a formation (Michelioudakis 4.3 and 4.4).
namespace oranje::team::formation {

struct Player {
  FieldPose pose;
  unsigned setbacks = 0;
};

struct Mapping {
  std::vector<FieldPoint> targets;  ///< one for each player
  double utility = 0;
};

/// There must be at least as many positions as players, not counting the keeper's.
class Problem {
 public:
  Problem(std::vector<Player> players, std::vector<Position> positions, const Config& settings);

  double utility(const std::vector<FieldPoint>& targets) const;
  /// That of the nearest position.
  RoleKind role_at(FieldPoint target) const;
  double mappings() const;

  Mapping search_exhaustively() const;
  Mapping search_by_swarm(Random& random) const;

 private:
  double alone(const Player& player, FieldPoint target) const;
  double together(std::size_t a, std::size_t b, const std::vector<FieldPoint>& targets) const;

  std::vector<Player> players_;
  std::vector<Position> positions_;  ///< without the keeper's
  const Config& settings_;
};

}  // namespace oranje::team::formation
