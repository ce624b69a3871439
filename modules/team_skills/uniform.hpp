#pragma once

#include "oranje/soccer/strategy.hpp"

namespace oranje::team {

/// A team in which all robots but a keeper do the same: chase the ball as strikers, or nothing.
template <RoleKind kind>
class Uniform : public Strategy {
 public:
  bool yields_to_calls() const override { return kind != RoleKind::none; }
  void assign(const Game& game) override {
    const auto role_of = [&](unsigned robot) {
      return kind != RoleKind::none && game.is_keeper(robot) ? RoleKind::keeper : kind;
    };
    plan_.roles = {{game.me, role_of(game.me)}};
    for (const auto& [robot, plan] : game.plans) plan_.roles[robot] = role_of(robot);
    take_role(game);
  }
  Action choose(const Game& game) override {
    if (plan_.role == RoleKind::none) return {};
    return plan_.role == RoleKind::keeper ? guard_goal(game) : go_for_goal(game);
  }
};

}  // namespace oranje::team
