#pragma once

#include <deque>
#include <memory>

#include "simulator/eye.hpp"
#include "simulator/referees/referee.hpp"
#include "simulator/scorer.hpp"
#include "simulator/stage.hpp"

namespace oranje::sim {

/// One match: the world, the robots' hardware, the referee, and the robots' software on a stage.
/// Robots are indexed home first, each side by number.
class Match {
 public:
  static constexpr double step_seconds = 0.01;

  explicit Match(MatchSetup setup);
  Match(const Match&) = delete;
  Match& operator=(const Match&) = delete;

  void step();
  void run_for(double seconds);
  /// False once a match of this length is over, with any shoot-out.
  bool goes_on(double duration) { return time() < duration - step_seconds / 2 || referee_->plays_on(time()); }
  /// The match's clock, which stands during a pause.
  double time() const { return static_cast<double>(steps_ - paused_steps_) * step_seconds; }

  /// A person's command, as the home team hears it. START ends a pause, and any other begins one: the
  /// referee, the clock and the ball then stand. The robots' clocks cannot, so they obey as ever.
  void overrule(const msg::RefereeCommand& command);
  /// Ends a pause with the referee's last commands.
  void resume();
  bool is_paused() const { return held_ball_.has_value(); }
  void put_ball(FieldPoint position);

  bool is_on_beliefs() const { return setup_.beliefs; }
  bool playing() const { return referee_->playing(); }
  const Tally& tally(Side side) const { return referee_->tally(side); }
  Referee& referee() { return *referee_; }
  const Scorer& scorer(Side side) const { return scorers_[index_of(side)]; }
  double radio_kbit_per_second(Side side) const;
  int role_changes(Side side) const { return sum_over(side, &Rig::role_changes); }
  int kicks(Side side) const { return sum_over(side, &Rig::kicks); }

  // For scenarios.
  Physics& physics() { return physics_; }
  const Physics& physics() const { return physics_; }
  const GroundTruth& scene() const { return physics_.scene(); }
  const Rig& rig(std::size_t robot) const { return rigs_.at(robot); }
  Stage& stage() { return *stage_; }
  /// Gives the referee's last command to a robot that has lost it, as a base station would.
  void remind(std::size_t robot);
  void whistle(Side side, msg::RefereeCommand::Command command);

 private:
  struct Call {
    msg::RefereeCommand command;
    double time = 0;
  };
  struct HeldBall {
    FieldPoint position;
    FieldPoint velocity;
  };
  double robots_time() const { return static_cast<double>(steps_) * step_seconds; }
  int sum_over(Side side, int Rig::* count) const;
  std::unique_ptr<Referee> make_referee();
  void repeat_last_call(std::size_t robot);
  void release_ball();
  void serve_devices();
  void keep_records();

  MatchSetup setup_;
  std::array<Config, 2> true_sides_ = setup_.true_sides();
  Random random_;
  Physics physics_;
  std::unique_ptr<Referee> referee_;
  std::array<Scorer, 2> scorers_{Scorer{Side::home}, Scorer{Side::away}};
  std::deque<Rig> rigs_;
  std::deque<Eye> eyes_;
  std::vector<Twist> wheels_;
  std::unique_ptr<Stage> stage_;
  std::int64_t steps_ = 0;
  std::int64_t paused_steps_ = 0;
  std::optional<HeldBall> held_ball_;
  std::map<std::size_t, Call> last_calls_;
};

}  // namespace oranje::sim
