#pragma once

#include <oranje/messages/convert.hpp>
#include <oranje/soccer/play.hpp>

#include "mark.pb.h"

namespace lions {

using namespace oranje;

struct PressSettings {
  double worth{}, mark_distance{};

  void declare(Declarations& declared) {
    declared.number("worth", worth, 2, {0, 10}, "", "Of pressing; the shipped plays are worth 1");
    declared.number("mark_distance", mark_distance, 0.8, {0.5, 5}, "m", "From a marker to its opponent");
  }
};

/// While an opponent has the ball, one robot goes for it, one marks the next opponent, and the rest cover.
class Press : public Play {
 public:
  explicit Press(const Settings& settings) : press_{settings.get<PressSettings>()} {}

  std::optional<double> worth(const Game& game) override {
    return game.situation.holder == Holder::opponent ? std::optional{press_.worth} : std::nullopt;
  }

  std::vector<Role> roles(const Game& game) override {
    std::vector<Role> roles{{.name = "presser", .kicks = true}};
    const Mark mark = game.mail.latest<Mark>()[game.me];
    if (mark.has_opponent()) roles.push_back({"marker", point_in<FieldFrame>(mark.opponent())});
    roles.push_back({"cover", game.situation.ball_on_field()});
    return roles;
  }

  Action act(const Game& game, const Role& role) override {
    game.reasons.note("pressing as", role.name);
    if (role.name == "presser") return go_for_goal(game);
    const double gap = role.name == "marker" ? press_.mark_distance : 2 * press_.mark_distance;
    return {.skill = "shield", .position = role.place, .parameters = {{"gap", gap}}};
  }

 private:
  const PressSettings& press_;
};

}  // namespace lions
