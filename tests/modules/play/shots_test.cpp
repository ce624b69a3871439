#include "oranje/soccer/shots.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace oranje {
namespace {

Situation before_their_goal(double range) {
  return {
      .pose = FieldPose{{4.5 - range, 0}, 0}, .ball = Situation::Ball{}, .their_goal = RobotPoint{range, 0}};
}

TEST(Shots, ChanceIsAHalfAtThePostAndNoneBackwardsOrOutOfRange) {
  Settings all;
  const SoccerSettings settings{all};
  const Situation situation = before_their_goal(4);
  const Shots shots{situation, settings};
  EXPECT_GT(shots.chance_along({1, 0}), 0.99);
  EXPECT_NEAR(shots.chance_along(RobotPoint{4, 1 - settings.field.ball_radius}.unit()), 0.5, 0.02);
  EXPECT_EQ(shots.chance_along({-1, 0}), 0);
  all.edit<SkillSettings>().kick_speed = 1;
  EXPECT_EQ(shots.chance_along({1, 0}), 0);
}

RC_GTEST_PROP(Shots, BestAimIsOnTheSideThatTheKeeperLeavesOpen, ()) {
  const Settings all;
  const SoccerSettings settings{all};
  const double range = *rc::gen::inRange(20, 50) / 10.0;
  const double keeper_y = *rc::gen::inRange(20, 60) / 100.0 * *rc::gen::element(-1, 1);
  Situation situation = before_their_goal(range);
  situation.robots = {{{range - 0.3, keeper_y}}};
  const Shots shots{situation, settings};
  RC_ASSERT(shots.best({1, 0}).aim.y * keeper_y < 0);
  RC_ASSERT(shots.chance_along(situation.robots[0].position.unit()) < 0.1);
}

}  // namespace
}  // namespace oranje
