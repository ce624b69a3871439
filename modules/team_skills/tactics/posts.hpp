#pragma once

#include "oranje/base/field.hpp"
#include "team_skills/settings.hpp"

// Where the robots that do not go for the ball belong.
namespace oranje::team {

/// Which shots at the own goal `others` leave open.
class GoalCover {
 public:
  static constexpr int spots = 13;
  GoalCover(FieldPoint ball, const std::vector<FieldPoint>& others, const Field& field,
            const Config& settings);

  FieldPoint spot(int index) const;
  /// The open shots that a robot there blocks, less the cost of coming from `own`.
  double worth_of(FieldPoint post, FieldPoint own) const;

 private:
  double blocks(FieldPoint robot, int index) const;

  FieldPoint ball_;
  double contact_;
  const Field& field_;
  std::array<double, spots> open_{};
};

/// The post `depth` from the own goal that blocks most of the shots which `others` leave open, and is not far
/// from `own`. Keeper and defender both use it, and so come to stand side by side.
FieldPoint blocking_post(FieldPoint ball, FieldPoint own, double depth, const std::vector<FieldPoint>& others,
                         const Field& field, const Config& settings);
/// Near enough to take over, and out of the striker's way. `own` keeps it on its side.
FieldPoint supporter_post(FieldPoint ball, FieldPoint own, const Field& field, const Config& settings);
/// The nearest point that is well outside both goal areas and off the walls.
FieldPoint outside_areas(FieldPoint point, const Field& field, const Config& settings);

}  // namespace oranje::team
