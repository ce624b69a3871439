#pragma once

#include "oranje/soccer/area.hpp"
#include "oranje/soccer/play.hpp"

namespace oranje::team {

struct SearchSettings {
  double first_look{}, look_time{}, length_share{}, width_share{};

  void declare(Declarations& declared) {
    declared.number("first_look", first_look, 2, {0, 60}, "s",
                    "The nearest robot looks where the ball was for this long");
    declared.number("look_time", look_time, 4, {0.1, 60}, "s", "The robots move on a place after this long");
    declared.number("length_share", length_share, 0.6, {0, 1}, "share",
                    "Of half the field's length, for the places");
    declared.number("width_share", width_share, 0.55, {0, 1}, "share", "Of half its width");
  }
};

/// On a field that is too large to see across, the robots spread out to find the ball.
class Search : public Play {
 public:
  explicit Search(const Settings& all) : values_{all.get<SearchSettings>()} {}

  bool needs_pose_and_ball() const override { return false; }
  std::optional<double> worth(const Game& game) override {
    // While a team-mate still remembers the ball, the team stays in one play.
    const bool mate_knows =
        std::ranges::any_of(game.plans, [](const auto& each) { return !each.second.offer.empty(); });
    const bool applies = game.situation.ruling.ball_in_play && !game.situation.ball_on_field() &&
                         !mate_knows && !game.field.size().walled;
    return applies ? std::optional{called} : std::nullopt;
  }

  std::vector<Role> roles(const Game& game) override {
    constexpr std::array<FieldPoint, 6> tour{{{-1, 1}, {0, 1}, {1, 1}, {1, -1}, {0, -1}, {-1, -1}}};
    const Situation& situation = game.situation;
    const double lost_for = game.now() - std::max(situation.ruling.ball_known_at, situation.call.since);
    const auto moves = static_cast<std::size_t>(std::max(lost_for, 0.0) / values_.look_time);
    const std::size_t players = std::max<std::size_t>(game.field_players().size(), 1);
    std::vector<Role> roles;
    for (std::size_t rank = 0; rank < players && situation.pose; ++rank) {
      const FieldPoint share = tour.at((rank * tour.size() / players + moves) % tour.size());
      FieldPoint place{share.x * values_.length_share * game.field.half_length(),
                       share.y * values_.width_share * game.field.half_width()};
      if (rank == 0 && lost_for <= values_.first_look)
        place = game.field.clamp(situation.ruling.last_ball, 1);
      roles.push_back({rank == 0   ? "striker"
                       : rank == 1 ? "defender"
                                   : "supporter",
                       Area::penalty_near(game.field, place).outside(place, game.settings.passing.margin)});
    }
    return roles;
  }

  Action act(const Game& /*game*/, const Role& role) override {
    return role.place ? stand_at(*role.place) : Action{skill::seek, Object::own_pose};
  }

 private:
  const SearchSettings& values_;
};

}  // namespace oranje::team
