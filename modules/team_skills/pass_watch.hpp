#pragma once

#include "oranje/soccer/game.hpp"
#include "team_skills/settings.hpp"

namespace oranje::team {

/// Both ends of a pass, under any play or strategy: the passer tells its team, and the receiver meets the
/// ball.
class PassWatch {
 public:
  explicit PassWatch(const Settings& all) : values_{all.get<PlaybookSettings>()} {}

  /// For whom the pass that `action` plays, or the one still under way, is meant.
  unsigned receiver(const Game& game, const Action& action) {
    const Situation& situation = game.situation;
    if (situation.holds_ball()) held_at_ = game.now();
    if (action.pass_to != 0) {
      meant_at_ = game.now();
      return action.pass_to;
    }
    const bool rolls_on =
        situation.ball && situation.ball->velocity.norm() > 1 && situation.holder == Holder::nobody;
    const bool is_over = !situation.ruling.ball_in_play || situation.holder == Holder::teammate ||
                         game.now() - meant_at_ > (rolls_on ? values_.longest_flight : values_.slip_time);
    return is_over ? 0 : game.pass_to;
  }

  /// What to do about a pass that is meant for this robot, if there is one.
  std::optional<Action> receive(const Game& game) const {
    const Situation& situation = game.situation;
    const bool is_meant =
        std::ranges::any_of(game.plans, [&](const auto& each) { return each.second.pass_to == game.me; });
    if (!is_meant || !situation.ruling.ball_in_play || !situation.ball || game.is_keeper(game.me) ||
        situation.holds_ball() || game.now() - held_at_ <= values_.just_played ||
        situation.holder == Holder::opponent)
      return std::nullopt;
    return Action{situation.holder == Holder::teammate ? skill::stand_by : skill::intercept};
  }

 private:
  const PlaybookSettings& values_;
  double meant_at_ = -HUGE_VAL;
  double held_at_ = -HUGE_VAL;
};

}  // namespace oranje::team
