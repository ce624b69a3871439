#pragma once

#include <string>

#include "oranje/soccer/settings.hpp"
#include "oranje/soccer/situation.hpp"

namespace oranje {

/// What to do at this moment, and whether the action is over.
struct Move {
  Twist wheels;
  double kick = 0;  ///< strength, up to 1
  bool lob = false;
  bool done = false;
  std::string failure;  ///< if not empty, why the action is aborted
  bool let_go = false;  ///< driven ball handlers are off meanwhile
};

/// The usual failures.
inline const Move lost_robot{.failure = "the robot is lost"};
inline const Move unknown_ball{.failure = "the ball is not known"};
inline const Move unknown_object{.failure = "the object is not known"};

/// How to take the ball.
struct Approach {
  std::optional<RobotPoint> aim;  ///< for a robot on two wheels to face once it has it
  double leeway = pi;             ///< how far off that aim it may be
  double speed = 0;               ///< at which a robot that moves sideways meets it; 0 for the usual
};

/// Moves the robot round what is in its way, on two wheels or on omni wheels. Points and bearings are in the
/// robot's frame. Each call gives this step's move; call one in a step. Those with the ball fail once it is
/// lost.
class Locomotion {
 public:
  virtual ~Locomotion() = default;

  virtual const SoccerSettings& settings() const = 0;
  virtual const Field& field() const = 0;
  /// It has omni wheels, and handlers that hold the ball whichever way it goes.
  virtual bool moves_sideways() const = 0;
  /// The ball lies where the kicker would hit it.
  virtual bool can_kick() const = 0;

  static Move stop() { return {}; }
  /// Turns on the spot. Done once it faces there.
  virtual Move face(double bearing) = 0;
  /// Done once it is there, at `speed` if it can, and faces `bearing`.
  virtual Move go_to(RobotPoint target, std::optional<double> bearing = {}, double speed = 0) = 0;
  /// Goes to `post` and stays, facing `bearing` or else the ball. Never done.
  virtual Move hold(RobotPoint post, std::optional<double> bearing = {}) = 0;
  /// Gets any part of the body to `point` as soon as it can.
  virtual Move block(RobotPoint point) = 0;
  /// Turns or drives so as to see more of the field. Never done.
  virtual Move look_round() = 0;

  /// Done once it holds the ball.
  virtual Move take_ball(const Approach& approach = {}) = 0;
  /// Never done.
  virtual Move dribble(RobotPoint target) = 0;
  /// A full kick along `bearing`; without one, straight ahead and at once.
  virtual Move kick(std::optional<double> bearing = {}) = 0;
  /// A kick that arrives at `speed`; 0 for the usual.
  virtual Move pass(RobotPoint target, double speed = 0) = 0;
  /// Dribbles at their goal until a shot has this chance, and takes it.
  virtual Move shoot(double least_chance, bool off_walls = false) = 0;
};

}  // namespace oranje
