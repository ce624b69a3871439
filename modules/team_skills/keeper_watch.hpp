#pragma once

#include "oranje/soccer/game.hpp"
#include "team_skills/settings.hpp"

namespace oranje::team {

/// Finds a field player for the goal while the keeper is off or broken, under any play or strategy.
class KeeperWatch {
 public:
  explicit KeeperWatch(const Settings& all) : values_{all.get<PlaybookSettings>()} {}

  /// The one nearest to the goal, with a head start for one that has said that it keeps it; 0 for none.
  unsigned stand_in(const Game& game) {
    const auto keeper = static_cast<unsigned>(game.settings.team_skills.keeper);
    // A robot that hears nobody cannot tell that the keeper is missing.
    if (!game.settings.rules.closes_areas() || keeper == 0 || game.plans.empty() ||
        game.plans.contains(keeper) || game.me == keeper || game.situation.call.phase == Phase::parking)
      return chosen_ = 0;
    const unsigned before = std::exchange(chosen_, 0);
    double least = HUGE_VAL;
    const auto weigh = [&](unsigned robot, const FieldPose& pose, bool keeps_goal) {
      const double cost = distance(pose.position, game.field.goal_centre(End::own)) -
                          (keeps_goal ? values_.stand_in_lead : 0);
      if (cost < least) std::tie(chosen_, least) = std::pair{robot, cost};
    };
    if (game.situation.pose && game.health.drives) weigh(game.me, *game.situation.pose, before == game.me);
    for (const auto& [robot, pose] : game.situation.teammates) {
      if (game.plans.contains(robot)) weigh(robot, pose, game.plans.at(robot).role == RoleKind::keeper);
    }
    return chosen_;
  }
  unsigned chosen() const { return chosen_; }

 private:
  const PlaybookSettings& values_;
  unsigned chosen_ = 0;
};

}  // namespace oranje::team
