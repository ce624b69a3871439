#pragma once

#include <utility>

#include "oranje/soccer/game.hpp"

namespace oranje {

/// A whole way to share out roles and choose actions, in place of the playbook's in open play. The playbook
/// still takes over for the plays that are called. A play is the simpler thing to write.
class Strategy {
 public:
  virtual ~Strategy() = default;

  /// A team-mate's plan has come, and is in `game`.
  virtual void hear(const Game& /*game*/, unsigned /*robot*/) {}
  /// Called ten times a second, and whenever something decisive happens.
  virtual void assign(const Game& game) = 0;
  /// Only while the robot may drive, after `assign`.
  virtual Action choose(const Game& game) = 0;
  /// The plan is about to be sent to the team.
  virtual Plan tell(const Game& /*game*/) { return plan_; }
  /// False to stay in charge whatever the referee calls.
  virtual bool yields_to_calls() const { return true; }

  const Plan& plan() const { return plan_; }
  /// True once for each plan that the team should hear without waiting.
  bool take_news() { return std::exchange(news_, false); }

 protected:
  /// Takes over a team-mate's assignment if it outranks this robot's, and passes it on.
  bool adopt(const Game& game, const Plan& heard);
  void take_role(const Game& game) { plan_.role = plan_.role_of(game.me); }

  Plan plan_;
  bool news_ = false;
};

}  // namespace oranje
