#pragma once

#include "oranje/soccer/rules.hpp"
#include "oranje/soccer/skill.hpp"

namespace oranje::skills {

struct RuleKeeperSettings {
  bool stops_shots{};
  double own_area_time{}, their_area_time{};
  double ball_margin{}, time_to_leave{}, braking_room{}, turn_time{}, post_margin{}, shot_scatter{};
  double receiver_reach{}, tap_distance{}, look_ahead{}, duel_reach{}, duel_distance{}, standing_time{},
      crossing_time{};
  void declare(Declarations& declared);
};

/// Has the last word on every action, whoever ordered it: distances and halves at set pieces, the areas,
/// stoppages, balls that it must leave alone, and shots that cannot count.
class RuleKeeper {
 public:
  RuleKeeper(const Settings& all, unsigned me)
      : settings_{all}, values_{all.get<RuleKeeperSettings>()}, field_{settings_.field}, me_{me} {}

  /// The referee has called, or the robot has been doing nothing.
  void restart(double now);
  /// What to do in place of `wanted`, which may be the same.
  Action amend(Action wanted, BallUse use, const Situation& situation);
  /// False for a kick that could only be a goal that does not count. The robot then passes.
  bool allows(const Move& move, const Situation& situation);
  /// Why the last action was changed; null if it was not.
  const char* reason() const { return reason_; }
  bool is_keeper() const { return settings_.team_skills.is_keeper(me_) || stands_in_; }

 private:
  Action because(const char* reason, Action action);
  /// To other skills, a team's own among them, the position may mean anything.
  static bool has_place(const Action& action) {
    return action.position && (action.skill == skill::stand_by || action.skill == skill::go_to);
  }
  bool keeps_goal(unsigned robot, const Situation& situation) const {
    return settings_.team_skills.is_keeper(robot) || robot == situation.ruling.stand_in;
  }
  const char* reason_to_leave_ball(const Situation& situation) const;
  Action leave_ball(Action wanted, BallUse use, const Situation& situation);
  bool has_stood_with_ball(const Situation& situation);

  // rule_keeper_restarts.cpp
  Action at_set_piece(Action wanted, BallUse use, const Situation& situation);
  bool is_nearest(FieldPoint spot, const Situation& situation) const;
  Action keep_distance(Action wanted, BallUse use, FieldPoint spot, const Situation& situation);
  bool may_guard_area(FieldPoint place, const Situation& situation) const;
  FieldPoint off_passing_lines(FieldPoint place, FieldPoint spot, const Situation& situation) const;

  // rule_keeper_areas.cpp
  Action mind_keeper(Action wanted, BallUse& use, const Situation& situation);
  Action mind_goal_areas(Action wanted, const Situation& situation);
  Action mind_penalty_areas(Action wanted, BallUse use, const Situation& situation);
  bool must_wait_outside(FieldPoint target, const Situation& situation);

  bool stops_shots(const Situation& situation) const;
  FieldPoint receiver_place(FieldPoint ball, const Situation& situation);

  SoccerSettings settings_;
  const RuleKeeperSettings& values_;
  Field field_;
  unsigned me_;
  const char* reason_ = nullptr;
  std::optional<FieldPoint> lawful_place_;
  double outside_area_at_ = 0;
  double not_waiting_at_ = 0;
  FieldPoint standing_at_;
  double standing_since_ = 0;
  bool stands_in_ = false;
  bool must_pass_ = false;
  unsigned receiver_ = 0;
};

}  // namespace oranje::skills
