#include "oranje/soccer/game.hpp"

#include "oranje/soccer/strategy.hpp"

namespace oranje {

std::map<unsigned, FieldPoint> Game::field_players() const {
  std::map<unsigned, FieldPoint> players;
  for (const auto& [robot, pose] : situation.teammates) {
    if (plans.contains(robot)) players[robot] = pose.position;
  }
  if (situation.pose) players[me] = situation.pose->position;
  players.erase(keeper());
  return players;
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

bool Strategy::adopt(const Game& game, const Plan& heard) {
  // The sender is behind, so it has missed a packet.
  if (plan_.outranks(heard)) news_ = true;
  if (!heard.outranks(plan_)) return false;
  std::tie(plan_.version, plan_.merit, plan_.roles, plan_.positions, plan_.slots) =
      std::tie(heard.version, heard.merit, heard.roles, heard.positions, heard.slots);
  take_role(game);
  news_ = true;
  return true;
}

}  // namespace oranje
