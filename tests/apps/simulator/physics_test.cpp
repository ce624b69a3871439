#include "simulator/physics.hpp"

#include <gtest/gtest.h>

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::sim {
namespace {

void drive(Physics& physics, const std::vector<Twist>& wheels, double seconds) {
  for (int step = 0; step < std::lround(seconds * 100); ++step) physics.step(wheels, 0.01);
}

TEST(Physics, WheelErrorsMissAFourMetreSquareByTheStatedShare) {
  Random random{1};
  for (int robot = 0; robot < 50; ++robot) {
    const WheelErrors errors = WheelErrors::draw(0.012, random);
    double worse_miss = 0;
    for (const double way : {-1.0, 1.0}) {
      FieldPose pose;
      for (int side = 0; side < 4; ++side)
        pose = pose.moved(errors.apply({4, 0}).over(1)).moved(errors.apply({0, way * pi / 2}).over(1));
      worse_miss = std::max(worse_miss, pose.position.norm());
    }
    EXPECT_NEAR(worse_miss / 16, 0.012, 0.001);
  }
}

TEST(Physics, BallSlowsOnTheCarpetAndComesBackFromAWall) {
  const sim::Config settings;
  Physics physics{settings, {}, 1};
  physics.place_ball({}, {1, 0});
  drive(physics, {}, 5);
  EXPECT_NEAR(physics.scene().ball.x, 1 / (2 * settings.field.ball_deceleration), 0.02);
  physics.place_ball({0, 2.3}, {0, 2});
  drive(physics, {}, 0.1);
  EXPECT_NEAR(physics.scene().ball_velocity.y, -2 * settings.field.ball_restitution, 0.06);
}

TEST(Physics, WallStopsARobotWhoseWheelsTurnOn) {
  Physics physics{sim::Config{}, {{.pose = {{0, 1}, pi / 2}}}, 1};
  drive(physics, {{1, 0}}, 4);
  EXPECT_NEAR(physics.scene().robots[0].pose.position.y, 2.22, 0.06);
}

TEST(Physics, BallFollowsAGentleTurnAndIsLostInASharpOne) {
  const sim::Config settings;
  for (const auto& [turn, kept] : {std::pair{0.4, true}, std::pair{2.5, false}}) {
    Physics physics{settings, {{.pose = {{-3, -1}, 0}}}, 1};
    physics.place_ball({-3 + contact_distance(SoccerSettings{settings}), -1});
    for (int tenth = 1; tenth <= 6; ++tenth) drive(physics, {{0.1 * tenth, 0}}, 0.1);
    drive(physics, {{0.6, 0}}, 1);
    drive(physics, {{0.6, turn}}, 1.5);
    EXPECT_EQ(
        is_held(physics.scene().robots[0].pose.to_robot(physics.scene().ball), SoccerSettings{settings}),
        kept);
  }
}

TEST(Physics, KickerReachesOnlyABallAtItsFront) {
  const sim::Config settings;
  Physics physics{settings, {{}}, 1};
  physics.place_ball({0, contact_distance(SoccerSettings{settings})});
  EXPECT_FALSE(physics.kick(0, 1));
  for (int step = 0; step < 100; ++step) physics.step({}, settings.kicker.recharge_time / 100);
  physics.place_ball({contact_distance(SoccerSettings{settings}), 0});
  EXPECT_TRUE(physics.kick(0, 0.5));
  EXPECT_NEAR(physics.scene().ball_velocity.x, settings.simulator.kick_speed / 2, 0.02);
}

}  // namespace
}  // namespace oranje::sim
