#pragma once

#include "motion/limits.hpp"
#include "player_skills/skill_runner.hpp"
#include "simulator/stage.hpp"
#include "team_skills/team_player.hpp"

namespace oranje::sim {

/// What one robot says to its team in one go.
struct Word {
  unsigned from = 0;
  std::optional<Plan> plan;
  bool is_left_out = false;
  std::optional<team::joint::Note> note;
  std::map<std::string, std::string> mail;  ///< by type
};

/// A robot's plays and skills, joined to its rig without a bus. Times are in seconds.
class BareRobot : private Mail {
 public:
  /// What it says is added to `said`.
  BareRobot(Rig& rig, const Config& belief, const Config& truth, std::uint64_t seed, std::vector<Word>& said);

  void hear(const Call& call, double now);
  void hear(const Word& word, double now);
  /// Reads the ball handlers, and returns whether they have the ball.
  bool feel(double now);
  void see(Situation situation);

 private:
  class Wheels;
  void order(const Action& action);
  void end_action(const Move& move);
  void act(Situation situation);
  void tell_if_due(double now);
  void send_bytes(const std::string& type, std::string bytes) override { outgoing_[type] = std::move(bytes); }
  std::vector<std::pair<unsigned, std::string>> latest_bytes(const std::string& type) override;

  Rig& rig_;
  const Config& belief_;
  const TeamSkillsSettings& team_;
  std::vector<Word>& said_;
  Reasons reasons_;
  team::TeamPlayer player_;
  detail::RuleWatch rules_;
  skills::SkillRunner runner_;
  BallHandlers handlers_{belief_.handlers};
  Wheels* wheels_;
  Plan told_;  ///< as the rig last heard it
  Phase phase_ = Phase::stopped;
  double now_ = 0;
  double next_thought_, next_repeat_;
  double charged_at_ = 0;
  bool acts_ = false;
  bool under_orders_ = false;
  std::map<std::string, std::string> outgoing_;
  std::map<std::string, std::map<unsigned, std::pair<double, std::string>>> incoming_;
};

}  // namespace oranje::sim
