#pragma once

#include <set>

#include "team_skills/roles2001/evaluation.hpp"

namespace oranje::team {

/// Clockwork Orange's team skills (Spaan 4 and 5): three stances, roles by utility, actions by search.
class Roles2001 : public Strategy {
 public:
  Roles2001(const Settings& all, std::uint64_t /*seed*/) : settings_{all}, evaluation_{settings_} {}

  void hear(const Game& game, unsigned robot) override;
  void assign(const Game& game) override;
  Action choose(const Game& game) override;
  Plan tell(const Game& game) override;

 private:
  /// The world as `robot` is taken to see it. A team-mate must have a pose, and so must this robot then.
  spaan::State state_of(const Game& game, unsigned robot) const;
  void open_round(const Game& game, Stance stance);
  void close_round_if_due(const Game& game);
  double utility_of(const Game& game, unsigned robot, RoleKind role) const;
  void foresee_teammates(const Game& game, spaan::State& state) const;

  spaan::Config settings_;
  spaan::Evaluation evaluation_;
  Stance noticed_ = Stance::intercept;
  double opened_at_ = -1e9;
  bool locked_ = false;
  std::set<unsigned> answered_;
};

}  // namespace oranje::team
