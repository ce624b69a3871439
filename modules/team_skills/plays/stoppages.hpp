#pragma once

#include "oranje/soccer/play.hpp"
#include "oranje/soccer/rules.hpp"

namespace oranje::team {

/// A play that all robots do alike in one phase of the match.
template <Phase phase>
struct Stoppage : Play {
  bool needs_pose_and_ball() const override { return false; }
  std::optional<double> worth(const Game& game) override {
    const bool applies = game.situation.call.phase == phase && game.settings.rules.robots_place_themselves();
    return applies ? std::optional{called} : std::nullopt;
  }
  std::vector<Role> roles(const Game& /*game*/) override { return {}; }
};

/// A lost robot stays put: looking round could make it one too many on the field.
struct Park : Stoppage<Phase::parking> {
  Action act(const Game& game, const Role& /*role*/) override {
    const std::optional<FieldPose> place = parking_place(game.me, game.situation.call, game.field);
    if (!place || !game.situation.pose) return {};
    return {.skill = skill::stand_by, .position = place->position, .heading = place->heading};
  }
};

/// Left, right and back again.
class ProveAlive : public Stoppage<Phase::proving_alive> {
 public:
  Action act(const Game& game, const Role& /*role*/) override {
    constexpr std::array turns{pi / 12, -pi / 6, pi / 12};
    if (std::exchange(called_at_, game.situation.call.since) != game.situation.call.since) shown_ = 0;
    if (game.progress.is_running(skill::turn) && shown_ > 0) return game.progress.action;
    return shown_ < turns.size() ? Action{.skill = skill::turn, .angle = turns.at(shown_++)} : Action{};
  }

 private:
  double called_at_ = 0;
  std::size_t shown_ = 0;
};

}  // namespace oranje::team
