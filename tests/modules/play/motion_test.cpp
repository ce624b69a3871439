#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "oranje/soccer/rolling.hpp"
#include "player_skills/locomotion/errt.hpp"
#include "player_skills/locomotion/potential_field.hpp"
#include "player_skills/locomotion/wheels.hpp"

namespace oranje::skills {
namespace {

RC_GTEST_PROP(Errt, PathsNeverCrossAnObstacle, (std::uint64_t seed)) {
  Random random{seed};
  FreeSpace space{{4.2, 2.2}};
  for (int disc = 0; disc < 7; ++disc)
    space.discs.push_back({{random.uniform(-3, 3), random.uniform(-2, 2)}, 0.5});
  FieldPoint from{-4, 0};
  for (const FieldPoint corner : Errt{seed}.plan(space, from, {4, 0}, 200))
    RC_ASSERT(space.is_clear(std::exchange(from, corner), corner));
}

TEST(Errt, LeavesADeadEndMoreOftenWithItsWaypointCache) {
  const FreeSpace space{
      {4.2, 2.2}, {{{0, 0}, 0.5}, {{-0.2, 0.7}, 0.5}, {{-0.2, -0.7}, 0.5}, {{-1, 1}, 0.5}, {{-1, -1}, 0.5}}};
  const auto arrives = [&](Errt& planner, int attempts) {
    const Path path = planner.plan(space, {-0.8, 0}, {2, 0}, attempts);
    return !path.empty() && path.back() == FieldPoint{2, 0} ? 1 : 0;
  };
  int fresh = 0;
  int practised = 0;
  for (std::uint64_t seed = 1; seed <= 50; ++seed) {
    Errt planner{seed};
    fresh += arrives(planner, 50);
    ASSERT_TRUE(arrives(planner, 3000));
    practised += arrives(planner, 50);
  }
  EXPECT_GT(practised, fresh + 5);
}

TEST(PotentialField, SteersAwayAndReachesFurtherAheadThanSideways) {
  const Settings all;
  const Config settings{all};
  EXPECT_LT(repulsive_curvature({{0.7, 0.1}}, settings), 0);
  EXPECT_GT(repulsive_curvature({{0.7, -0.1}}, settings), 0);
  EXPECT_EQ(repulsive_curvature({{0.1, 0.7}}, settings), 0);
  EXPECT_EQ(repulsive_curvature({{0.7, 0.1}, {0.8, 0.2}}, settings),
            repulsive_curvature({{0.7, 0.1}}, settings));
  EXPECT_NEAR(free_run({{1, 0}, {0.5, 0.6}}, settings), 1 - 2 * settings.body.radius, 1e-9);
}

TEST(DribblingLimit, FallsWithSpeedAndRisesWithAcceleration) {
  const Settings all;
  const Config settings{all};
  EXPECT_LT(dribbling_turn_limit(1, 0, settings), dribbling_turn_limit(0.5, 0, settings));
  EXPECT_GT(dribbling_turn_limit(0.5, 0.4, settings), dribbling_turn_limit(0.5, 0, settings));
  EXPECT_LT(dribbling_turn_limit(0.5, -settings.field.ball_deceleration, settings), 0.01);
}

RC_GTEST_PROP(Interception, RobotAndBallGetThereTogether, ()) {
  const auto any = [] { return *rc::gen::inRange(-20, 21) / 10.0; };
  const RobotPoint ball{any(), any()};
  const RobotPoint velocity{any() / 2, any() / 2};
  RC_PRE(ball.norm() > 0);
  const std::optional<double> time = interception_time(ball, velocity, 0.5);
  RC_ASSERT(time.has_value() || velocity.norm() >= 0.5 - 1e-9);
  if (time) RC_ASSERT(std::abs((ball + velocity * *time).norm() / *time - 0.5) < 1e-6);
}

TEST(Interception, EquallyFastBallIsMetOnlyIfItComesCloser) {
  EXPECT_NEAR(interception_time({2, 0}, {-0.5, 0}, 0.5).value(), 2, 1e-9);
  EXPECT_FALSE(interception_time({2, 0}, {0.5, 0}, 0.5));
}

}  // namespace
}  // namespace oranje::skills
