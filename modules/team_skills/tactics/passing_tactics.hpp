#pragma once

#include "team_skills/tactics/tactics.hpp"

namespace oranje::team {

/// The default team under today's rules, where a goal needs a pass. The roles are shared out as ever; the
/// supporters look for free places, and the robot with the ball weighs shot, pass and dribble.
class PassingTactics : public Tactics {
 public:
  using Tactics::Tactics;

  void assign(const Game& game) override;
  Action choose(const Game& game) override;
  /// How good a place is for a supporter. `opponents` has a pose and a ball, and no team-mates among its
  /// robots.
  double worth_of_waiting(const Situation& opponents, FieldPoint place) const;

 private:
  struct Offer {
    unsigned robot = 0;
    double worth = 0;
  };
  double time_to_ball(const Game& game) const override;
  /// How good it is for the team to have the ball there, from 0 to about 1.
  double worth_of(FieldPoint place) const;
  double chance_to_reach(const Situation& opponents, FieldPoint from, FieldPoint to) const;
  Offer best_pass(const Game& game) const;
  Action use_ball(const Game& game);
  FieldPoint free_place(const Game& game);
  FieldPoint guard_place(const Game& game, Role role) const;

  double caught_at_ = 0;
  double held_at_ = -1e9;
  double ours_at_ = -1e9;
  double pass_chosen_at_ = 0;
  std::optional<FieldPoint> free_place_;
  double place_chosen_at_ = -1e9;
};

}  // namespace oranje::team
