#pragma once

#include "oranje/soccer/area.hpp"
#include "player_skills/locomotion/steering.hpp"

namespace oranje::skills {

struct OmniSettings {
  double gain{}, braking_share{}, turning_share{}, turn_gain{}, turn_braking{}, turn_with_ball{};
  double foresight{}, crossing_time{}, look_ahead{}, persistence{}, corner_margin{}, area_margin{},
      ball_margin{};
  double search_radius{}, search_leg{}, block_eagerness{}, rolling_speed{}, line_reach{}, line_eagerness{};
  double meeting_lead{}, capture_speed{}, capture_angle{}, matched_speed{}, regain_time{}, seating_time{};
  double creep_speed{}, tap_speed{}, tap_within{}, kick_tolerance{}, shot_tolerance{}, pass_tolerance{};
  double shot_persistence{}, lob_advantage{};
  void declare(Declarations& declared);
};

/// A robot that moves sideways and keeps the ball with driven handlers: where it goes and where it faces are
/// chosen apart.
class Omni final : public Steering {
 public:
  explicit Omni(const Settings& all) : Steering{all}, values_{all.get<OmniSettings>()} {}

  bool moves_sideways() const override { return true; }
  void restart(double now) override;
  void follow(const Situation& now, std::optional<double> elapsed) override;
  void restrain(Move& move, bool is_keeper) const override;
  void react(Move& move, const Situation& now, const Percepts& frame, const Step& since) const override;

  Move face(double bearing) override;
  Move go_to(RobotPoint target, std::optional<double> bearing, double speed) override;
  Move hold(RobotPoint post, std::optional<double> bearing) override;
  Move block(RobotPoint point) override;

  // omni_ball.cpp
  bool can_kick() const override;
  Move take_ball(const Approach& approach) override;
  Move dribble(RobotPoint target) override;
  Move kick(std::optional<double> bearing) override;
  Move pass(RobotPoint target, double speed) override;
  Move shoot(double least_chance, bool off_walls) override;

 private:
  Move search(const FieldPose& pose) override;
  /// What the robot stays out of, besides other robots.
  struct Berth {
    enum class Areas : std::uint8_t { penalty, goal, none };
    Areas areas = Areas::penalty;
    double off_ball = 0;     ///< from the ball's centre to its own
    bool may_touch = false;  ///< it may lean on another robot
  };
  /// The velocity along `towards` must stay under `most`.
  struct Limit {
    RobotPoint towards;
    double most = 0;
  };
  /// Where and when the robot caught the ball, and how far it has pulled it backwards since.
  struct Catch {
    std::optional<FieldPoint> place;
    double since = 0;
    double backwards = 0;
  };

  /// The speed from which the robot stops in `gap` metres. Negative if it is past that point.
  double closing_speed(double gap) const;
  /// Metres that the robot may still dribble away from where it caught the ball.
  double dribble_left() const;
  std::optional<Area> closed_area(const Berth& berth) const;
  /// The direction of each barrier and goal wall that matters, and the room to it.
  std::vector<std::pair<FieldPoint, double>> borders_from(FieldPoint own) const;
  RobotPoint within_limits(RobotPoint velocity, std::vector<Limit> limits, const Berth& berth) const;
  /// The direction in which to go round whatever is in the way.
  RobotPoint way_to(RobotPoint target, const Berth& berth);
  /// Along that way, and ending on `target`.
  RobotPoint velocity_to(RobotPoint target, const Berth& berth);
  /// Drives at `velocity` as far as the berth and the dribble rule allow, and turns to `bearing`.
  Twist steer(RobotPoint velocity, double bearing, const Berth& berth) const;

  Berth berth_at_ball() const;
  bool is_in_handlers() const;
  std::optional<Move> unless_held();
  Move kick_along(RobotPoint way, double speed, double tolerance) const;

  const OmniSettings& values_;
  Catch caught_;
  bool aiming_ = false;
  double called_at_ = -HUGE_VAL;
  bool stays_off_ = false;  ///< a spare on its way along the touch line
};

}  // namespace oranje::skills
