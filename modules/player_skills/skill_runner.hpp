#pragma once

#include "oranje/base/percepts.hpp"
#include "player_skills/skills/skill.hpp"
#include "player_skills/stuck_watch.hpp"

namespace oranje::skills {

/// Why an action can never be carried out, if so.
std::optional<std::string> objection_to(const Action& action, const Config& settings);

/// Carries out actions, under the reflexes. Times are in seconds.
class SkillRunner {
 public:
  /// `settings` must outlive it.
  SkillRunner(const Config& settings, std::uint64_t seed)
      : settings_{settings}, field_{settings.field}, pilot_{settings, seed}, stuck_watch_{settings} {}

  void begin(const Action& action, double now);
  void see(Percepts frame, double captured);
  Move perform(const Situation& situation);
  bool is_freeing_itself() const { return freeing_; }
  /// The way that the last step planned; empty if the robot was lost or stayed where it was.
  std::vector<FieldPoint> route() const;

 private:
  void note_catch(const Situation& situation, double elapsed);
  Move run_skill(const Situation& situation);
  void apply_reflexes(Move& move, const Situation& situation) const;

  const Config& settings_;
  Field field_;
  Pilot pilot_;
  StuckWatch stuck_watch_;
  Action action_;
  Memory memory_;
  Catch caught_;
  std::optional<Situation> last_;
  std::optional<FieldPose> planned_from_;
  bool freeing_ = false;
  struct Frame {
    Percepts percepts;
    double captured = 0;
  };
  std::map<unsigned, Frame> frames_;  ///< the newest of each camera
};

}  // namespace oranje::skills
