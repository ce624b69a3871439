#pragma once

#include "team_skills/rules/line_ups.hpp"

namespace oranje::team {

/// The robots that play, but for the keeper, and that know where they are. This one must know it too.
std::map<unsigned, FieldPoint> field_players(const Game& game, const Config& settings);

/// Sets up and plays a set piece, until the ball is in play. The referee does not say when that is.
class Restarts {
 public:
  explicit Restarts(const Config& settings) : settings_{settings}, field_{settings.field} {}

  void on_call(const Game& game);
  /// Empty once play is open. The robot must know its pose. `last_ball` is where the ball was last known.
  std::optional<Action> choose(const Game& game, FieldPoint last_ball);
  /// For whom the taker means the ball; otherwise 0.
  unsigned receiver() const { return receiver_; }

 private:
  bool is_over(const Game& game);
  std::optional<FieldPoint> find_spot(const Game& game, FieldPoint last_ball);
  std::optional<FieldPoint> guess_spot(const Game& game, FieldPoint last_ball);
  Action take(const Game& game, const LineUp& line);
  FieldPoint penalty_aim() const;

  const Config& settings_;
  Field field_;
  bool open_ = true;
  bool takes_ = false;
  std::optional<double> kicked_at_;
  bool has_left_ = false;
  int empty_spots_ = 0;
  double nobody_there_at_ = 0;
  double spot_seen_at_ = 0;
  std::optional<FieldPoint> spot_;
  std::optional<double> moving_since_;
  double aim_side_ = 1;
  unsigned receiver_ = 0;
};

}  // namespace oranje::team
