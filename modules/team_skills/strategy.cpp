#include "team_skills/strategy.hpp"

#include "team_skills/formation/formation.hpp"
#include "team_skills/roles2001/roles2001.hpp"
#include "team_skills/tactics/passing_tactics.hpp"

namespace oranje::team {
namespace {

/// A team in which all robots but a keeper do the same.
class Uniform : public Strategy {
 public:
  Uniform(const Config& settings, Role role) : Strategy{settings}, role_{role} {}

  void assign(const Game& game) override {
    plan_.roles = {{game.me, role_of(game.me)}};
    for (const auto& [robot, plan] : game.plans) plan_.roles[robot] = role_of(robot);
    take_role(game);
  }
  Action choose(const Game& game) override {
    if (plan_.role == Role::none) return {};
    return plan_.role == Role::keeper ? guard_goal(game) : go_for_goal(game);
  }

 private:
  Role role_of(unsigned robot) const {
    return role_ != Role::none && is_keeper(robot) ? Role::keeper : role_;
  }

  Role role_;
};

}  // namespace

bool Strategy::adopt(const Game& game, const Plan& heard) {
  // The sender is behind, so it has missed a packet.
  if (plan_.outranks(heard)) news_ = true;
  if (!heard.outranks(plan_)) return false;
  std::tie(plan_.version, plan_.merit, plan_.roles, plan_.positions) =
      std::tie(heard.version, heard.merit, heard.roles, heard.positions);
  take_role(game);
  news_ = true;
  return true;
}

void Strategy::take_role(const Game& game) { plan_.role = plan_.role_of(game.me); }

std::unique_ptr<Strategy> make_strategy(const Config& settings, std::uint64_t seed) {
  const std::string& name = settings.team_skills.strategy;
  if (name == "tactics" && settings.rules.set_pieces) return std::make_unique<PassingTactics>(settings);
  if (name == "tactics") return std::make_unique<Tactics>(settings);
  if (name == "roles2001") return std::make_unique<Roles2001>(settings);
  if (name == "formation") return std::make_unique<Formation>(settings, seed);
  return std::make_unique<Uniform>(settings, name == "herd" ? Role::striker : Role::none);
}

Action go_for_goal(const Game& game) {
  const Situation& situation = game.situation;
  if (!situation.ball) return {skill::seek};
  if (!situation.their_goal) return {skill::seek, Object::their_goal};
  const bool has_taken_it =
      situation.holds_ball() && game.progress.has_ended(skill::go_to_object, Progress::State::done);
  return {has_taken_it || game.progress.is_running(skill::turn_shoot) ? skill::turn_shoot
                                                                      : skill::go_to_object};
}

Action guard_goal(const Game& game) {
  return game.situation.pose ? Action{skill::keep_goal} : Action{skill::seek, Object::own_pose};
}

}  // namespace oranje::team
