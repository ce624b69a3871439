#pragma once

#include <functional>

#include "oranje/soccer/detail/rule_watch.hpp"
#include "team_skills/joint/commitments.hpp"
#include "team_skills/keeper_watch.hpp"
#include "team_skills/pass_watch.hpp"
#include "team_skills/playbook.hpp"

namespace oranje::team {

/// One robot's share of team play: what it has heard, its role, and the action that follows.
/// Times are in seconds.
class TeamPlayer {
 public:
  static constexpr double thinking_period = 0.1;
  /// Keeps robots that answer each other's plans from flooding the network.
  static constexpr double least_telling_gap = 0.015;

  struct Outlets {
    std::function<Health()> health;
    /// Replaces the last action. One without a skill calls it off.
    std::function<void(const Action&)> order;
    std::function<void(const joint::Note&)> send;
  };
  /// `all`, `reasons` and `mail` must outlive it.
  TeamPlayer(const Settings& all, unsigned me, std::uint64_t seed, Reasons& reasons, Mail& mail,
             Outlets outlets);
  TeamPlayer(const TeamPlayer&) = delete;
  TeamPlayer& operator=(const TeamPlayer&) = delete;

  /// After a live change of the strategy or the plays.
  void follow_settings();
  /// `held` is by a Stop order.
  void hear(const Call& call, bool held, double now);
  void see(Situation situation, double blind_for);
  /// From a team-mate with the same strategy.
  void hear(unsigned robot, Plan plan, double now);
  void hear(unsigned robot, const joint::Note& note, double now);
  /// That team-mate sits out, or is unfit.
  void leave_out(unsigned robot, double now);
  void think(double now);
  /// The last action that was ordered is done, or else has been aborted for this reason.
  void end_action(bool done, const std::string& reason, double now);

  /// True if the team should hear the plan before its next repeat.
  bool take_news();
  Plan tell(double now);
  bool sits_out() const;
  const Game& game() const { return game_; }

 private:
  Strategy& in_charge();
  Game& game_at(double now);
  void order(const Action& action);

  const Settings& all_;
  const TeamSkillsSettings& settings_ = all_.get<TeamSkillsSettings>();
  const SoccerSettings soccer_{all_};
  const Field field_{soccer_.field};
  const joint::Config joint_settings_{all_};
  std::uint64_t seed_;
  Outlets outlets_;
  joint::Commitments commitments_;
  detail::RuleWatch rules_;
  PassWatch passes_{all_};
  KeeperWatch keepers_{all_};
  std::string strategy_name_;
  std::unique_ptr<Strategy> strategy_;  ///< null if the playbook runs open play
  Words plays_;
  std::optional<Playbook> playbook_;
  Game game_;
  std::map<unsigned, double> heard_;
  double seen_ = -HUGE_VAL;
  bool held_ = false;
  bool has_news_ = false;
  bool defends_ = false;
  bool action_ended_ = false;
};

}  // namespace oranje::team
