#pragma once

#include <functional>

#include "oranje/soccer/game.hpp"

namespace oranje {

/// A fit field player, as it last told its team, so that all robots decide by the same figures.
struct Player {
  unsigned number = 0;
  std::optional<FieldPoint> position;  ///< empty while it, or this robot, is lost
  double time_to_ball = 0;             ///< s
  double goal_distance = 0;            ///< m, to the own goal
};

/// A job in a play.
struct Role {
  std::string name;
  std::optional<FieldPoint> place;
  bool kicks = false;  ///< a robot whose kicker is down gets it only if no other is left
  /// In seconds; the lowest gets the role. By default the time to `place`, or without one, to the ball.
  std::function<double(const Player&)> cost;
};

/// One way for the field players to act together. Each robot has an object of each play for as long as team
/// skills run. The playbook picks the play that is worth most to any robot, and shares out its roles.
class Play {
 public:
  /// The shipped plays are worth this in open play.
  static constexpr double ordinary = 1;
  /// The worth of a play that the moment dictates, such as a set piece. A robot then goes by its own view
  /// alone, under any strategy. Of two such plays, the later in playbook.plays wins.
  static constexpr double called = HUGE_VAL;

  virtual ~Play() = default;

  /// Empty if it does not apply. Asked ten times a second and whenever something decisive happens, also
  /// while play is stopped or another play is on.
  virtual std::optional<double> worth(const Game& game) = 0;
  /// The most needed first; the last one repeats. Without roles, all robots act alike, the keeper too.
  virtual std::vector<Role> roles(const Game& game) = 0;
  /// This robot's action. Another robot may have chosen the play, so it need not apply by this one's view.
  virtual Action act(const Game& game, const Role& role) = 0;
  virtual Action keep_goal(const Game& game) { return guard_goal(game); }

  /// While this holds, the play is asked nothing unless the situation has a pose and a ball.
  virtual bool needs_pose_and_ball() const { return true; }
};

}  // namespace oranje
