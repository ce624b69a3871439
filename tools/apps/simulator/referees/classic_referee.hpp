#pragma once

#include "simulator/referees/referee.hpp"

namespace oranje::sim {

/// The rules of 2001: kick-offs, goals, a stuck ball and the time limits in the goal areas.
class ClassicReferee : public Referee {
 public:
  ClassicReferee(const std::array<Config, 2>& sides, Physics& physics, Whistle whistle, std::uint64_t seed);

  void watch(double now) override;
  void call_as_told(const msg::RefereeCommand& command, double now) override;
  bool playing() const override { return phase_ == Phase::playing; }

 private:
  enum class Phase : std::uint8_t { stopped, kickoff, playing };
  void enter(Phase phase, double now);
  void carry_robots_to_kickoff();
  void set_up_kickoff(double now);
  void check_goal(double now);
  void move_ball_to_free_spot();
  void check_areas(double now);

  const SimulatorSettings& rules_;
  Random random_;
  Phase phase_ = Phase::stopped;
  double phase_ends_ = 0;
  Side kicking_off_ = Side::home;
  std::vector<double> outside_areas_at_;
};

}  // namespace oranje::sim
