#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "watcher.hpp"
#include "world_model/objects/ball_filter.hpp"
#include "world_model/objects/published_trackers.hpp"

namespace oranje::world {
namespace {

double hundredths(int low, int high) { return *rc::gen::inRange(low, high + 1) / 100.0; }

RC_GTEST_PROP(Prediction, BallStaysWithinTheWallsAndNeverGainsSpeed, ()) {
  const Settings all;
  const Config settings{all};
  const Field field{settings.field};
  const Moving<FieldFrame> ball{{hundredths(-430, 430), hundredths(-230, 230)},
                                {hundredths(-400, 400), hundredths(-400, 400)}};
  const Moving<FieldFrame> later = BallModel::measured(settings.field).roll(field, ball, hundredths(0, 1000));
  RC_ASSERT(std::abs(later.position.y) <= field.half_width());
  RC_ASSERT(std::abs(later.position.x) <= field.half_length() + settings.field.goal_depth);
  RC_ASSERT(later.velocity.norm() <= ball.velocity.norm() + 1e-9);
}

TEST(Prediction, PublishedBallLeavesAWallAsItCame) {
  const Moving<FieldFrame> later =
      BallModel::published().roll(Field{Settings{}.get<FieldSettings>()}, {{0, 1.39}, {1, 1}}, 2);
  EXPECT_LT(distance(later.position, {2, 1.39}), 1e-6);
  EXPECT_LT(distance(later.velocity, {1, -1}), 1e-6);
}

RC_GTEST_PROP(LineFit, FindsAStraightMotionFromItsLastSixSamples, ()) {
  const FieldPoint velocity{hundredths(-300, 300), hundredths(-300, 300)};
  LineFit fit{6};
  fit.add({{9, 9}, {0.01, 0.01}, -1});
  for (int sample = 0; sample < 6; ++sample)
    fit.add({velocity * (0.1 * sample), {hundredths(1, 50), hundredths(1, 50)}, 0.1 * sample});
  RC_ASSERT(distance(fit.motion().velocity, velocity) < 1e-6);
  RC_ASSERT(distance(fit.at(1).position, velocity) < 1e-6);
}

TEST(LeastSquaresBall, IgnoresWhatIsOutsideItsGateAndDropsTheTrackAfterFourSeconds) {
  Watcher robot;
  LeastSquaresBall ball{robot.field, robot.settings};
  for (int frame = 0; frame < 6; ++frame) ball.see(robot.next_view({{2, 0}}));
  ball.see(robot.next_view({{1, 1}}));
  EXPECT_LT(distance(ball.best(robot.here())->motion.position, {2, 0}), 0.01);
  robot.now += 3.8;
  EXPECT_TRUE(ball.best(robot.here()));
  robot.now += 0.3;
  EXPECT_FALSE(ball.best(robot.here()));
}

class FilteredBall : public testing::Test, protected Watcher {
 protected:
  RobotPoint position() const { return ball.best(here()).value().motion.position; }
  BallFilter ball{field, settings};
};

TEST_F(FilteredBall, FalseBallsNeitherStartATrackNorMoveOne) {
  ball.see(next_view({{1, 0.5}}));
  EXPECT_FALSE(ball.best(here()));
  for (int frame = 0; frame < 24; ++frame) {
    ball.see(next_view(frame % 4 == 3 ? std::vector<RobotPoint>{{4, -2}, {2, 0}}
                                      : std::vector<RobotPoint>{{2, 0}}));
    if (frame > 2) EXPECT_LT(distance(position(), {2, 0}), 0.05);
  }
}

TEST_F(FilteredBall, BallBehindTheWallIsNoBall) {
  for (int frame = 0; frame < 12; ++frame) ball.see(next_view({{4, 3.2}}));
  EXPECT_FALSE(ball.best(here()));
}

TEST_F(FilteredBall, FollowsAKickWithinFourFrames) {
  for (int frame = 0; frame < 12; ++frame) ball.see(next_view({{1, 0}}));
  for (int frame = 1; frame <= 4; ++frame) ball.see(next_view({{1 + 3.0 * frame / 12, 0}}));
  EXPECT_NEAR(ball.best(here())->motion.velocity.x, 3, 0.3);
}

TEST_F(FilteredBall, BallThatIsGoneFromPlainViewIsSoonDropped) {
  for (int frame = 0; frame < 12; ++frame) ball.see(next_view({{1.5, 0}}));
  for (int frame = 0; frame < 6; ++frame) ball.see(next_view({}));
  EXPECT_FALSE(ball.best(here()));
}

TEST_F(FilteredBall, DisagreementPicksOneBallAndDoesNotAverage) {
  ball.hear(2, heard({-2, 1}));
  ball.hear(3, heard({-3, -2}));
  ball.hear(4, heard({-2.05, 1}));
  EXPECT_LT(distance(position(), {-2, 1}), 0.06);
  EXPECT_FALSE(ball.own(here())) << "hearsay must not be passed on";
}

}  // namespace
}  // namespace oranje::world
