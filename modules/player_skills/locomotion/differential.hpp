#pragma once

#include "player_skills/locomotion/pilot.hpp"
#include "player_skills/locomotion/steering.hpp"

namespace oranje::skills {

/// A robot that drives where it faces, and keeps the ball only by pushing it.
class Differential final : public Steering {
 public:
  Differential(const Settings& all, std::uint64_t seed) : Steering{all}, pilot_{settings_, seed, route_} {}

  bool moves_sideways() const override { return false; }
  void restart(double now) override;
  void follow(const Situation& now, std::optional<double> elapsed) override;
  void react(Move& move, const Situation& now, const Percepts& frame, const Step& since) const override;

  Move face(double bearing) override;
  Move go_to(RobotPoint target, std::optional<double> bearing, double speed) override;
  Move hold(RobotPoint post, std::optional<double> bearing) override;
  Move block(RobotPoint point) override;

  // differential_ball.cpp
  bool can_kick() const override { return is_at_kicker(situation()); }
  Move take_ball(const Approach& approach) override;
  Move dribble(RobotPoint target) override;
  Move kick(std::optional<double> bearing) override;
  Move pass(RobotPoint target, double speed) override;
  Move shoot(double least_chance, bool off_walls) override;

 private:
  Move search(const FieldPose& pose) override;
  Twist drive_to(RobotPoint target, double final_speed);

  bool is_at_kicker(const Situation& now) const;
  /// Which way the ball would leave if it were kicked now.
  RobotPoint kick_direction(const Situation& now, double strength) const;
  double playable(RobotPoint ball, double wanted) const;
  Move carry_ball(double bearing);
  std::optional<Move> circle_ball(RobotPoint aim, double widest_turn);
  Move turn_and_kick(double bearing, double strength, double tolerance);

  Pilot pilot_;
  double ball_side_ = 1;  ///< where the ball was last known: 1 left, -1 right
  double seek_side_ = 1;
  double run_up_began_ = 0;
  bool circling_ = false;
};

}  // namespace oranje::skills
