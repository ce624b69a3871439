#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "oranje/base/geometry.hpp"

namespace oranje {

/// Who has the ball.
enum class Holder : std::uint8_t { nobody, me, teammate, opponent };
/// What the referee has the robots do.
enum class Phase : std::uint8_t { stopped, kickoff, playing, positioning, parking, proving_alive };
/// How play restarts.
enum class SetPiece : std::uint8_t {
  none,
  kickoff,
  free_kick,
  goal_kick,
  throw_in,
  corner,
  penalty,
  dropped_ball,
  shoot_out
};

/// Where a robot that is told to park goes.
enum class Parking : std::uint8_t { pose, technical_area, touch_line };

/// The referee's last word.
struct Call {
  Phase phase = Phase::stopped;
  SetPiece piece = SetPiece::none;  ///< that is being set up, or with which play began
  bool ours = false;
  double since = 0;
  unsigned changes_of_ends = 0;
  unsigned turn = 0;  ///< which of that team's kicks in a shoot-out, from 1; 0 if that is not known
  Parking parking = Parking::pose;
  /// The signs of x and y of the team's technical area; each is 0 if nobody has said.
  FieldPoint sideline;

  bool has_own_taker() const { return ours && piece != SetPiece::dropped_ball && piece != SetPiece::none; }
  /// One of this team's field players may stand in its penalty area, however near the ball is.
  bool allows_area_guard() const {
    return piece == SetPiece::dropped_ball ||
           (!ours &&
            (piece == SetPiece::free_kick || piece == SetPiece::throw_in || piece == SetPiece::corner));
  }
  bool is_from_the_spot() const { return piece == SetPiece::penalty || piece == SetPiece::shoot_out; }
};

/// What the robot has worked out from the rules, since the referee does not say it.
struct Ruling {
  bool ball_in_play = false;       ///< play is on, and any set piece has been taken or has lapsed
  std::optional<FieldPoint> spot;  ///< of the set piece's ball, once it has been seen there
  bool may_score = true;           ///< a team-mate has had the ball, where the rules ask for that
  FieldPoint last_ball;            ///< where it was last known, or left the field
  double ball_known_at = 0;
  bool ball_is_out = false;  ///< it has plainly left the field, and the whistle is still to come
  bool may_touch = true;     ///< false for the taker of a set piece, until another robot has touched the ball
  unsigned stand_in = 0;     ///< the field player that keeps goal while the keeper is off; 0 for none
};

/// The world as skills and strategies need it. Points are in the robot's frame, and hold while it is lost.
struct Situation {
  struct Ball {
    RobotPoint position;
    RobotPoint velocity;
    double age = 0;
    unsigned seen_by = 0;
  };
  struct Robot {
    RobotPoint position;
    RobotPoint velocity;
    bool is_teammate = false;
  };
  double time = 0;
  std::optional<FieldPose> pose;  ///< empty while the robot is lost
  Twist velocity;
  std::optional<Ball> ball;
  Holder holder = Holder::nobody;
  unsigned holder_id = 0;
  std::optional<RobotPoint> their_goal;
  std::optional<RobotPoint> own_goal;
  std::vector<Robot> robots;
  std::map<unsigned, FieldPose> teammates;  ///< those that know where they are
  Call call;
  Ruling ruling;

  bool holds_ball() const { return holder == Holder::me && ball; }
  std::optional<FieldPoint> ball_on_field() const {
    return pose && ball ? std::optional{pose->from_robot(ball->position)} : std::nullopt;
  }

  Situation without_teammates() const {
    Situation rest = *this;
    std::erase_if(rest.robots, [](const Robot& robot) { return robot.is_teammate; });
    return rest;
  }

  /// The same world once the robot has driven on for `duration` seconds.
  Situation after(double duration) const {
    const Step step = velocity.over(duration);
    Situation later = *this;
    if (pose) later.pose = pose->moved(step);
    if (ball && !holds_ball()) {
      later.ball->position = step.to_robot(ball->position + ball->velocity * duration);
      later.ball->velocity = step.direction_to_robot(ball->velocity);
    }
    if (their_goal) later.their_goal = step.to_robot(*their_goal);
    if (own_goal) later.own_goal = step.to_robot(*own_goal);
    for (Robot& robot : later.robots)
      robot.position = step.to_robot(robot.position + robot.velocity * duration);
    return later;
  }
};

}  // namespace oranje
