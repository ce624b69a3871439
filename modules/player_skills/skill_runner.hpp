#pragma once

#include <memory>

#include "oranje/soccer/skill.hpp"
#include "player_skills/contact_reflex.hpp"
#include "player_skills/locomotion/steering.hpp"
#include "player_skills/lost_search.hpp"
#include "player_skills/rule_keeper.hpp"
#include "player_skills/stuck_watch.hpp"

namespace oranje::skills {

/// Carries out actions, under the rule keeper and the reflexes. Times are in seconds.
class SkillRunner {
 public:
  /// `all` and `reasons` must outlive it.
  SkillRunner(const Settings& all, unsigned me, std::uint64_t seed, Reasons& reasons);

  /// Returns why the action can never be carried out, if so, and then goes on with the last one.
  std::optional<std::string> begin(const Action& action);
  void see(Percepts frame, double captured);
  /// While the rule keeper has another action run, the move is neither done nor failed.
  Move perform(const Situation& situation);
  /// What a kick in the last step does to the action: it is done, it fails, or neither.
  Move after_kick() const;
  bool is_freeing_itself() const { return freeing_; }
  /// It is lost, and its search is over.
  bool has_given_up() const { return has_given_up_; }
  /// The way that the last step planned; empty if the robot was lost or stayed where it was.
  std::vector<FieldPoint> route() const;

 private:
  struct Running {
    std::string name;
    std::unique_ptr<Skill> skill;
  };
  struct Frame {
    Percepts percepts;
    double captured = 0;
  };
  void follow(const Situation& situation);
  Move run_skill(const Situation& ahead);
  Move while_lost(Move wanted, const Situation& situation);

  const Settings& all_;
  Config settings_;
  Reasons& reasons_;
  std::unique_ptr<Steering> steering_;
  RuleKeeper rule_keeper_;
  StuckWatch stuck_watch_;
  ContactReflex contact_reflex_;
  LostSearch lost_search_;
  Action action_;
  BallUse use_ = BallUse::none;
  Action lawful_;
  Running running_;
  std::optional<Situation> last_;
  std::optional<FieldPose> planned_from_;
  bool freeing_ = false;
  bool has_given_up_ = false;
  std::map<unsigned, Frame> frames_;  ///< the newest of each camera
};

}  // namespace oranje::skills
