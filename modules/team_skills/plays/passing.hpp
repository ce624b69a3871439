#pragma once

#include "team_skills/plays/posts.hpp"

namespace oranje::team {

struct PassingPlaySettings {
  double worth{}, possession_worth{}, view_worth{}, wide_view{}, receiver_room{}, turn_cost{}, long_ball{};
  double long_ball_from{}, long_ball_risk{}, persistence{}, good_shot{}, keeping_free{}, keeping_pressed{};
  double hurried_shot{}, rethink{}, near_ring{}, far_ring{}, place_margin{}, unreached_share{}, walk_cost{};
  double crowd_distance{}, crowd_cost{}, guard_share{}, screen_distance{}, threat_time{}, threat_line{};
  double tackle_reach{};
  void declare(Declarations& declared);
};

/// The supporters look for free places, and the robot with the ball weighs shot, pass and dribble.
class Passing : public Play {
 public:
  explicit Passing(const Settings& all)
      : settings_{all},
        field_{settings_.field},
        values_{all.get<PassingPlaySettings>()},
        tactics_{all.get<TacticsSettings>()} {}

  std::optional<double> worth(const Game& game) override;
  std::vector<Role> roles(const Game& game) override { return usual_roles(game, tactics_); }
  Action act(const Game& game, const Role& role) override;
  /// How good a place is for a supporter. `opponents` has a pose and a ball, and no team-mates among its
  /// robots.
  double worth_of_waiting(const Situation& opponents, FieldPoint place) const;

 private:
  struct Offer {
    unsigned robot = 0;
    double worth = 0;
  };
  /// How good it is for the team to have the ball there.
  double worth_of(FieldPoint place) const;
  double chance_to_reach(const Situation& opponents, FieldPoint from, FieldPoint to) const;
  Offer best_pass(const Game& game) const;
  Action use_ball(const Game& game);
  FieldPoint free_place(const Game& game);
  FieldPoint guard_place(const Game& game, bool is_defender) const;

  SoccerSettings settings_;
  Field field_;
  const PassingPlaySettings& values_;
  const TacticsSettings& tactics_;
  double caught_at_ = 0;
  double held_at_ = -HUGE_VAL;
  double ours_at_ = -HUGE_VAL;
  unsigned receiver_ = 0;
  double pass_chosen_at_ = 0;
  std::optional<FieldPoint> free_place_;
  double place_chosen_at_ = -HUGE_VAL;
};

}  // namespace oranje::team
