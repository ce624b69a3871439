#pragma once

#include "team_skills/plays/search.hpp"
#include "team_skills/settings.hpp"

namespace oranje::team {

struct SetPieceSettings {
  double wall_gap{}, wall_angle{}, receiver_gap{}, receiver_lead{}, guard_share{}, forward_lead{};
  double forward_limit{}, carry_time{}, plain_view{}, area_guard{};
  void declare(Declarations& declared);
};

/// Lines up for any set piece and takes the team's own, until the ball is in play.
class SetPiecePlay : public Search {
 public:
  explicit SetPiecePlay(const Settings& all)
      : Search{all}, values_{all.get<SetPieceSettings>()}, tactics_{all.get<TacticsSettings>()} {}

  std::optional<double> worth(const Game& game) override;
  std::vector<Role> roles(const Game& game) override;
  Action act(const Game& game, const Role& role) override;

 private:
  std::optional<FieldPoint> guess_spot(const Game& game);
  std::vector<Role> line_up(const Game& game, FieldPoint ball) const;
  Action take(const Game& game) const;

  const SetPieceSettings& values_;
  const TacticsSettings& tactics_;
  std::vector<Role> line_;  ///< empty while the ball is being looked for
  double called_at_ = 0;
  int empty_spots_ = 0;
  double nobody_there_at_ = 0;
};

}  // namespace oranje::team
