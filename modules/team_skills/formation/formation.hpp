#pragma once

#include "oranje/base/random.hpp"
#include "oranje/soccer/strategy.hpp"
#include "team_skills/formation/settings.hpp"

namespace oranje::team {

/// Michelioudakis's coordination. When the ball has moved or time has passed, each robot maps the team to a
/// formation and broadcasts its mapping, and all adopt the best.
class Formation : public Strategy {
 public:
  Formation(const Settings& all, std::uint64_t seed) : settings_{all}, random_{seed} {}

  void hear(const Game& game, unsigned robot) override;
  void assign(const Game& game) override;
  Action choose(const Game& game) override;

 private:
  /// Empty if this robot cannot tell where the ball is on the field.
  std::optional<Plan> coordinate(const Game& game, std::uint32_t round);

  formation::Config settings_;
  Random random_;
  FieldPoint coordinated_for_;
  double coordinated_at_ = -1e9;
};

}  // namespace oranje::team
