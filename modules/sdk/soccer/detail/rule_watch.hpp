#pragma once

#include "oranje/soccer/rules.hpp"

namespace oranje::detail {

struct RuleWatchSettings {
  double spot_tolerance{}, spot_memory{}, rolled_for{}, stopwatch_doubt{}, control_time{}, opponent_time{};
  double opponent_reach{}, opponent_slip{}, kick_time{}, kick_speed{}, restart_speed{}, out_margin{},
      touch_margin{};
  void declare(Declarations& declared);
};

/// Works out what the referee does not say: when the ball is in play, and whether a goal would count.
/// Team skills and player skills each have one, and feed it the same world states, so that they agree.
class RuleWatch {
 public:
  RuleWatch(const Settings& all, unsigned me)
      : settings_{all}, values_{all.get<RuleWatchSettings>()}, field_{settings_.field}, me_{me} {}

  void hear(const Call& call);
  /// Takes in a new state of the world, and stamps it.
  void follow(Situation& situation);
  void stamp(Situation& situation) const {
    situation.call = call_;
    situation.ruling = ruling_;
  }

 private:
  void follow_spot(const Situation& situation, double elapsed);
  bool has_been_taken(const Situation& situation);
  bool has_mate_kicked(const Situation& situation) const;
  void follow_taker(const Situation& situation);
  void follow_keeper(const Situation& situation);
  void follow_possession(const Situation& situation);

  SoccerSettings settings_;
  const RuleWatchSettings& values_;
  Field field_;
  unsigned me_;
  Call call_;
  Ruling ruling_;
  double followed_at_{}, spot_seen_at_{}, on_spot_at_{}, controlled_since_{}, last_held_at_{};
  double not_theirs_at_{};
  double spot_missed_at_ = -HUGE_VAL;
  unsigned controller_{}, last_holder_{};
  bool mate_has_had_ball_ = false;
  bool has_taken_it_ = false;
};

}  // namespace oranje::detail
