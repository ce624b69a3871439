#pragma once

#include "simulator/referees/bench.hpp"
#include "simulator/referees/cards.hpp"
#include "simulator/referees/open_play.hpp"
#include "simulator/referees/referee.hpp"
#include "simulator/referees/repairs.hpp"
#include "simulator/referees/restart.hpp"

namespace oranje::sim {

/// Today's rules: it stops play, puts the ball down, waits for the robots and starts them again.
class MslReferee : public Referee {
 public:
  /// The teams change ends at `half_time`.
  MslReferee(const std::array<Config, 2>& sides, Physics& physics, Whistle whistle, std::uint64_t seed,
             std::optional<double> half_time);

  void watch(double now) override;
  void on_kick(std::size_t robot, double now) override;
  bool playing() const override { return phase_ == Phase::playing; }
  bool plays_on(double now) override;
  void call_as_told(const msg::RefereeCommand& command, double now) override;
  void on_ball_placed(double now) override;

  /// Stops play for a set piece. `ball` is where the ball was.
  void call(msg::SetPiece::Kind kind, Side side, FieldPoint ball, double now, const std::string& reason = {});
  /// The latest.
  const Restart& restart() const { return restart_; }
  /// The latest that has been judged to its end.
  const Restart& judged() const { return judged_; }
  Repairs& repairs() { return repairs_; }
  std::vector<std::string> take_calls() override { return std::exchange(calls_, {}); }

 private:
  enum class Phase : std::uint8_t { stopped, parked, checking, substituting, positioning, playing };
  void enter(Phase phase, double now);
  msg::RefereeCommand command_for(std::size_t robot, double now) const;
  void end_check(double now);
  void substitute(double now);
  void change_ends(double now);
  void end_stoppage(double now);
  bool are_robots_ready(double now);
  void follow_keepers();
  void guard_placed_ball(double now);
  /// Counts it, and says what it is.
  std::string punish(const Foul& foul);
  void judge_play(double now);
  void judge_restart(double now);
  void call_shoot_out(double now, const std::string& reason);
  void judge_shoot_out(double now);
  void check_ball_out(double now);

  Side kicks_off_first_;
  std::optional<double> half_time_;
  std::optional<double> ends_changed_at_;
  bool changes_ends_ = false;
  bool waits_for_start_ = false;  ///< a scenario has stopped play
  Phase phase_ = Phase::stopped;
  double entered_at_ = 0;
  double robots_moved_at_ = 0;
  double start_due_ = HUGE_VAL;
  double placed_ball_touched_at_ = 0;
  std::array<int, 2> placed_ball_touches_{};
  Restart restart_;
  Restart judged_;
  Keepers keepers_;
  Repairs repairs_;
  Bench bench_;
  Cards cards_;
  std::optional<RestartJudge> judge_;
  std::optional<OpenPlay> play_;
  double kicked_at_ = 0;
  int shoot_out_kicks_ = 0;  ///< due in all, of both sides
  int shoot_out_taken_ = 0;
  std::vector<std::string> calls_;
};

}  // namespace oranje::sim
