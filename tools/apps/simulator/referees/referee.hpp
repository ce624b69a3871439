#pragma once

#include <array>
#include <functional>

#include "oranje/messages/supervision.pb.h"
#include "simulator/physics.hpp"

namespace oranje::sim {

struct Tally {
  int goals = 0;
  int own_goals = 0;  ///< these also count among the other side's goals
  int goals_disallowed = 0;
  int shots = 0;
  int fouls = 0;
  int cards = 0;
  std::string offence;  ///< the latest; at a restart it is known before it is counted
  int passes_attempted = 0;
  int passes_completed = 0;
  std::optional<int> shoot_out_goals;
};

/// A command to the home team, as that side hears it.
msg::RefereeCommand heard_by(Side side, msg::RefereeCommand command);

/// Judges a match from ground truth. What all rules share is here: touches, passes and goals.
class Referee {
 public:
  /// Gives a robot a command. Robots are indexed as in the scene.
  using Whistle = std::function<void(std::size_t robot, const msg::RefereeCommand&)>;
  /// Each side's settings give its kick-off poses and its keeper; home's give the rules.
  Referee(const std::array<Config, 2>& sides, Physics& physics, Whistle whistle)
      : sides_{sides}, field_{sides[0].field}, physics_{physics}, whistle_{std::move(whistle)} {}
  virtual ~Referee() = default;

  virtual void watch(double now) = 0;
  virtual void on_kick(std::size_t robot, double now);
  virtual bool playing() const = 0;
  /// The time is up. True if the match goes on all the same.
  virtual bool plays_on(double /*now*/) { return false; }

  /// Makes a scenario's call, given as the home team hears it. The ball stays where it lies, and after any
  /// call but START the referee makes none of its own.
  virtual void call_as_told(const msg::RefereeCommand& command, double now);
  /// A scenario has put the ball somewhere, so nobody played it there.
  virtual void on_ball_placed(double now);

  /// What it has called since it was last asked, for a commentary.
  virtual std::vector<std::string> take_calls() { return {}; }

  const Tally& tally(Side side) const { return tallies_[index_of(side)]; }

 protected:
  void tell(Side side, const msg::RefereeCommand& command) const;
  bool is_keeper(const TrueRobot& robot) const {
    return robot.number == sides_[index_of(robot.side)].team_skills.keeper;
  }
  void note_touch();
  void forget_touches();
  void count_foul(Side side, std::string offence);
  void award_goal(Side scorer, double now);
  /// True once the ball has stayed put for too long.
  bool is_ball_stuck(double now);

  const std::array<Config, 2>& sides_;
  Field field_;
  Physics& physics_;
  Whistle whistle_;
  std::array<Tally, 2> tallies_;
  std::optional<std::size_t> last_toucher_;
  FieldPoint ball_rest_;
  double ball_moved_ = 0;

 private:
  void note_touch(std::size_t robot);
  bool heads_for_goal(FieldPoint from, FieldPoint direction) const;

  std::optional<std::size_t> passer_;
  std::array<double, 2> last_shot_{-1e9, -1e9};
};

}  // namespace oranje::sim
