#pragma once

#include <set>

#include "team_skills/rules/restarts.hpp"

namespace oranje::team {

/// Makes any strategy play by today's rules. It takes over for the referee's calls, and in open play it
/// minds the areas, takes passes and looks for a lost ball.
class RuleKeeper {
 public:
  explicit RuleKeeper(const Config& settings)
      : settings_{settings}, field_{settings.field}, restarts_{settings} {}

  void on_call(const Game& game);
  /// Follows the ball, and says in `game` whether a goal would count.
  void watch(Game& game);
  /// Empty in open play.
  std::optional<Action> take_over(const Game& game);
  /// What to do in open play in place of `wanted`.
  Action amend(const Game& game, Action wanted);
  unsigned receiver() const { return receiver_; }

 private:
  Action prove_alive(const Game& game);
  Action look_for_ball(const Game& game) const;
  std::optional<FieldPoint> place_outside_area(const Game& game);

  const Config& settings_;
  Field field_;
  Restarts restarts_;
  FieldPoint last_ball_;
  double ball_known_at_ = 0;
  std::set<unsigned> have_had_ball_;
  double not_theirs_at_ = 0;
  double outside_area_at_ = 0;
  std::size_t turns_shown_ = 0;
  unsigned receiver_ = 0;
  double passed_at_ = -1e9;
  double held_at_ = -1e9;
};

}  // namespace oranje::team
