#pragma once

#include "oranje/soccer/play.hpp"
#include "team_skills/settings.hpp"

// What the plays of open play share: the roles, and where the robots that do not go for the ball belong.
namespace oranje::team {

/// A striker, a defender and supporters; for a robot that hears no team-mate, the one of them that it takes.
std::vector<Role> usual_roles(const Game& game, const TacticsSettings& tactics);
/// To the nearest opponent.
double room_at(const Situation& situation, RobotPoint place);

/// Which shots at the own goal `others` leave open.
class GoalCover {
 public:
  GoalCover(FieldPoint ball, const std::vector<FieldPoint>& others, const Field& field,
            const SoccerSettings& settings, const TacticsSettings& tactics);
  /// The open shots that a robot there blocks, less the cost of coming from `own`.
  double worth_of(FieldPoint post, FieldPoint own) const;
  /// The best post `depth` from the goal. Keeper and defender both use it, and so come to stand side by side.
  FieldPoint best_post(FieldPoint own, double depth) const;

 private:
  static constexpr int spots = 13;
  FieldPoint spot(int index) const;
  double blocks(FieldPoint robot, int index) const;

  FieldPoint ball_;
  double contact_;
  const Field& field_;
  const TacticsSettings& tactics_;
  std::array<double, spots> open_{};
};

/// Near enough to take over, and out of the striker's way. `own` keeps it on its side.
FieldPoint supporter_post(FieldPoint ball, FieldPoint own, const Field& field, const SoccerSettings& settings,
                          const TacticsSettings& tactics);

}  // namespace oranje::team
