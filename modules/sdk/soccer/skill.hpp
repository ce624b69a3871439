#pragma once

#include "oranje/base/reasons.hpp"
#include "oranje/soccer/action.hpp"
#include "oranje/soccer/locomotion.hpp"

namespace oranje {

/// What a skill does with the ball, by which the rule keeper judges it.
enum class BallUse : std::uint8_t {
  none,     ///< it keeps clear of it
  handles,  ///< it takes or carries it; a kick aborts the action
  kicks,    ///< a kick finishes the action
  guards,   ///< it keeps goal, may enter the goal area, and goes on after a kick
};

/// One thing that a robot can do. An object is made when a skill is first ordered, and lasts while the same
/// skill is ordered again. The reflexes and the rule keeper have the last word on its moves.
class Skill {
 public:
  virtual ~Skill() = default;

  /// Called for each new state of the world, some 30 to 60 times a second.
  virtual Move step(const Situation& situation, Locomotion& locomotion) = 0;
  /// Why `action()` can never be carried out; null if it may be.
  virtual const char* objection() const { return nullptr; }
  virtual BallUse ball_use() const { return BallUse::kicks; }

  /// Player skills call this before each of the others.
  void assign(const Action& action, Reasons& reasons) {
    action_ = &action;
    reasons_ = &reasons;
  }

 protected:
  /// The latest order. Its angle is what is left to turn.
  const Action& action() const { return *action_; }
  double parameter(const std::string& name, double fallback) const {
    return action().parameters.contains(name) ? action().parameters.at(name) : fallback;
  }
  /// Where the action's object lies, if that is known.
  std::optional<RobotPoint> object(const Situation& situation) const {
    if (action().object == Object::ball)
      return situation.ball ? std::optional{situation.ball->position} : std::nullopt;
    return action().object == Object::their_goal ? situation.their_goal : situation.own_goal;
  }
  /// Where its heading or angle lies; empty if it has neither, or a heading while the robot is lost.
  std::optional<double> bearing(const Situation& situation) const {
    if (action().heading && situation.pose) return wrap_angle(*action().heading - situation.pose->heading);
    return action().angle;
  }
  Reasons& reasons() const { return *reasons_; }

 private:
  const Action* action_ = nullptr;
  Reasons* reasons_ = nullptr;
};

}  // namespace oranje
