#pragma once

#include <string>

#include "oranje/base/field.hpp"
#include "oranje/soccer/action.hpp"
#include "player_skills/motion/pilot.hpp"

namespace oranje::skills {

/// What to do at this moment, and whether the action is over.
struct Move {
  Twist wheels;
  double kick = 0;  ///< strength
  bool lob = false;
  bool done = false;
  std::string failure;
};

/// What a skill keeps from one step to the next. It lasts as long as the same skill is asked for.
struct Memory {
  double started = 0;
  double turned = 0;  ///< radians since the last order
  double run_up_began = started;
  double ball_held_at = 0;
  bool in_position = false;
  bool circling = false;
  bool clearing = false;
  double ball_side = 1;  ///< where the ball was last known: 1 left, -1 right
};

/// Where and when the robot caught the ball, and how far it has pulled it backwards since. It outlasts the
/// skills.
struct Catch {
  std::optional<FieldPoint> place;
  double since = 0;
  double backwards = 0;
};

struct Context {
  const Action& action;
  const Situation& situation;
  const Config& settings;
  const Field& field;
  Pilot& pilot;
  Memory& memory;
  const Catch& caught;

  std::optional<RobotPoint> object() const {
    if (action.object == Object::ball)
      return situation.ball ? std::optional{situation.ball->position} : std::nullopt;
    return action.object == Object::their_goal ? situation.their_goal : situation.own_goal;
  }
  /// Where the action's heading or angle lies by now.
  std::optional<double> bearing() const {
    if (action.angle) return *action.angle - memory.turned;
    if (action.heading && situation.pose) return wrap_angle(*action.heading - situation.pose->heading);
    return std::nullopt;
  }
};

inline const Move lost_robot{.failure = "the robot is lost"};
inline const Move unknown_ball{.failure = "the ball is not known"};
inline const Move unknown_object{.failure = "the object is not known"};

// moving.cpp
Move turn(const Context& context);
Move turn_to_object(const Context& context);
Move go_to(const Context& context);
Move go_to_goal(const Context& context);
Move seek(const Context& context);
Move stand_by(const Context& context);
/// Gets to `post` and faces the ball, reversing where that keeps the ball in view.
Twist hold_post(const Context& context, RobotPoint post);

// chasing.cpp
Move chase(const Context& context);
Move intercept(const Context& context);
/// Takes the ball so that the robot then faces `aim`, give or take `leeway`.
Move take_ball(const Context& context, std::optional<RobotPoint> aim, double leeway);

// dribbling.cpp
Move dribble(const Context& context);
/// Turns towards `bearing` no faster than the ball will follow. Fails once the ball is gone for good.
Move carry_ball(const Context& context, double bearing);
/// For a turn wider than `widest_turn` it is quicker to let the ball go and drive round it. Empty otherwise.
std::optional<Move> circle_ball(const Context& context, RobotPoint aim, double widest_turn);
constexpr double widest_dribbled_turn = 1.3;

// shooting.cpp
Move shoot(const Context& context);
Move turn_shoot(const Context& context);
Move aim_and_pass(const Context& context);
bool can_kick(const Situation& situation, const Config& settings);
/// Which way the ball would leave if it were kicked now.
RobotPoint kick_direction(const Situation& situation, double strength, const Config& settings);

// keeping.cpp
Move keep_goal(const Context& context);

}  // namespace oranje::skills
