#pragma once

#include "oranje/base/percepts.hpp"
#include "oranje/soccer/locomotion.hpp"
#include "player_skills/settings.hpp"

namespace oranje::skills {

/// What both forms of locomotion share, and what the skills' runner needs of them.
class Steering : public Locomotion {
 public:
  explicit Steering(const Settings& all) : settings_{all}, field_{settings_.field} {}

  const SoccerSettings& settings() const override { return settings_; }
  const Field& field() const override { return field_; }

  /// How a lost robot may move is for the runner to say.
  Move look_round() final {
    wants_a_view_ = true;
    return situation().pose ? search(*situation().pose) : Move{};
  }
  bool wants_a_view() const { return wants_a_view_; }

  /// Another skill begins.
  virtual void restart(double now) {
    started_ = now;
    arrived_ = false;
  }
  /// The world as it is. `elapsed` is empty if the robot has been doing nothing.
  virtual void follow(const Situation& now, std::optional<double> /*elapsed*/) {
    if (now.holds_ball()) ball_held_at_ = now.time;
  }
  /// `ahead` is the world when this step's command takes effect, and must last through the step.
  void begin_step(const Situation& ahead, double keep_off, bool keeps_goal) {
    situation_ = &ahead;
    keep_off_ = keep_off;
    keeps_goal_ = keeps_goal;
    wants_a_view_ = false;
    route_.clear();
  }
  /// Takes out of any skill's move what would break a rule.
  virtual void restrain(Move& /*move*/, bool /*is_keeper*/) const {}
  /// The reflexes. `since` is the robot's motion after the frame's capture.
  virtual void react(Move& move, const Situation& now, const Percepts& frame, const Step& since) const = 0;
  /// The way last planned, for display.
  const std::vector<RobotPoint>& route() const { return route_; }

 protected:
  virtual Move search(const FieldPose& pose) = 0;
  const Situation& situation() const { return *situation_; }
  bool has_arrived(RobotPoint target) {
    return arrived_ = target.norm() < settings_.player_skills.arrival_distance * (arrived_ ? 2 : 1);
  }
  bool faces(double bearing) const {
    constexpr double close_enough = 0.04;
    constexpr double at_rest = 0.3;
    return std::abs(bearing) < close_enough && std::abs(situation().velocity.turn) < at_rest;
  }
  Move lost_ball() const { return {.wheels = situation().velocity, .failure = "the ball was lost"}; }

  Config settings_;
  Field field_;
  double keep_off_ = 0;
  bool keeps_goal_ = false;
  double started_ = 0;
  double ball_held_at_ = 0;
  std::vector<RobotPoint> route_;

 private:
  const Situation* situation_ = nullptr;
  bool arrived_ = false;
  bool wants_a_view_ = false;
};

}  // namespace oranje::skills
