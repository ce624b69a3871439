#pragma once

#include "team_skills/plays/posts.hpp"

namespace oranje::team {

struct DirectSettings {
  double worth{}, lost_time{}, lane_length{}, lane_chance{}, forward_facing{}, wall_distance{};
  double guard_share{};
  void declare(Declarations& declared);
};

/// The striker takes the ball to their goal by itself. One robot defends, and the others wait to take over.
class Direct : public Play {
 public:
  explicit Direct(const Settings& all)
      : values_{all.get<DirectSettings>()}, tactics_{all.get<TacticsSettings>()} {}

  bool needs_pose_and_ball() const override { return false; }
  std::optional<double> worth(const Game& game) override;
  std::vector<Role> roles(const Game& game) override { return usual_roles(game, tactics_); }
  Action act(const Game& game, const Role& role) override;
  Action keep_goal(const Game& game) override;

 private:
  FieldPoint ball_soon(const Game& game) const;
  Action strike(const Game& game) const;
  Action with_ball(const Game& game) const;

  const DirectSettings& values_;
  const TacticsSettings& tactics_;
  double localised_at_ = 0;
};

}  // namespace oranje::team
