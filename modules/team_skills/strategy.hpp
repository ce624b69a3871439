#pragma once

#include <memory>
#include <utility>

#include "oranje/base/field.hpp"
#include "oranje/soccer/action.hpp"
#include "oranje/soccer/situation.hpp"
#include "team_skills/plan.hpp"
#include "team_skills/settings.hpp"

namespace oranje::team {

/// The action that was last ordered, and what has become of it.
struct Progress {
  enum class State : std::uint8_t { running, done, aborted };
  Action action;
  State state = State::done;
  double stuck_at = -1e9;
  unsigned times_stuck = 0;

  bool is_running(const std::string& skill) const { return state == State::running && action.skill == skill; }
  bool has_ended(const std::string& skill, State how) const { return state == how && action.skill == skill; }
};

// Both are numbered as in the messages.
enum class Phase : std::uint8_t { stopped, kickoff, playing, positioning, parking, proving_alive };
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

/// The referee's last word.
struct Call {
  Phase phase = Phase::stopped;
  SetPiece piece = SetPiece::none;
  bool ours = false;
  double since = 0;
  unsigned changes_of_ends = 0;

  bool has_own_taker() const { return ours && piece != SetPiece::dropped_ball; }
};

/// All that a robot decides by.
struct Game {
  unsigned me = 0;
  Situation situation;
  bool blind = true;
  Progress progress;
  Call call;
  bool may_score = true;           ///< the team has passed as the rules ask
  std::map<unsigned, Plan> plans;  ///< of the team-mates that follow the same strategy and were heard lately

  double now() const { return situation.time; }
};

/// One way for a team to play. It shares out the roles and picks this robot's action.
class Strategy {
 public:
  /// `settings` must outlive it.
  explicit Strategy(const Config& settings) : settings_{settings}, field_{settings.field} {}
  virtual ~Strategy() = default;

  /// A team-mate's plan has come, and is in `game`.
  virtual void hear(const Game& /*game*/, unsigned /*robot*/) {}
  /// Called ten times a second, and whenever something decisive happens.
  virtual void assign(const Game& game) = 0;
  /// Only during play, after `assign`.
  virtual Action choose(const Game& game) = 0;
  /// The plan is about to be sent to the team.
  virtual Plan tell(const Game& /*game*/) { return plan_; }

  const Plan& plan() const { return plan_; }
  /// True once for each plan that the team should hear without waiting.
  bool take_news() { return std::exchange(news_, false); }

 protected:
  bool is_keeper(unsigned robot) const { return static_cast<int>(robot) == settings_.team_skills.keeper; }
  /// Takes over a team-mate's assignment if it outranks this robot's, and passes it on.
  bool adopt(const Game& game, const Plan& heard);
  void take_role(const Game& game);

  const Config& settings_;
  Field field_;
  Plan plan_;
  bool news_ = false;
};

constexpr Stance stance_for(Holder holder) {
  return holder == Holder::nobody     ? Stance::intercept
         : holder == Holder::opponent ? Stance::defend
                                      : Stance::attack;
}

std::unique_ptr<Strategy> make_strategy(const Config& settings, std::uint64_t seed);

/// Finds the ball, takes it and shoots.
Action go_for_goal(const Game& game);
Action guard_goal(const Game& game);

}  // namespace oranje::team
