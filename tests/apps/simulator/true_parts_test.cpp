#include <gtest/gtest.h>

#include "host/settings_files.hpp"
#include "simulator/physics.hpp"

namespace oranje::sim {
namespace {

Config in_world(const std::string& world) {
  return load_settings({{"leagues/msl", "robots/msl", "worlds/" + world}});
}

TEST(TrueKicker, ErrsAsTheWorldSaysAndIsWeakerOnAHalfCharge) {
  const Config hall = in_world("hall");
  Random random{1};
  constexpr int robots = 4000;
  double speeds = 0;
  double directions = 0;
  double second_over_first = 0;
  for (int robot = 0; robot < robots; ++robot) {
    TrueKicker kicker{hall, random};
    const TrueKicker::Kick kick = kicker.fire(1, false, 0, random);
    speeds += square(kick.speed / hall.simulator.kick_speed - 1) / robots;
    directions += square(kick.direction) / robots;
    second_over_first += kicker.fire(1, false, hall.kicker.recharge_time, random).speed / kick.speed / robots;
  }
  EXPECT_NEAR(std::sqrt(speeds), 0.1, 0.005);
  EXPECT_NEAR(std::sqrt(directions), std::hypot(radians(2), 0.025), 0.002);
  EXPECT_NEAR(second_over_first, std::sqrt(0.5), 0.02);
}

TEST(TrueWheels, SlipUnderAccelerationAndHaveATopSpeed) {
  Config truth = in_world("ideal");
  truth.simulator.odometry_error = 0;
  Random random{1};
  EXPECT_NEAR(TrueWheels(truth, random).roll({2, 0}, 0.01).forward, 2, 1e-9);
  EXPECT_LT(TrueWheels(truth, random).roll({20, 0}, 0.01).forward, 4.1);
  truth.world.wheel_slip = 0.03;
  TrueWheels wheels{truth, random};
  EXPECT_LT(wheels.roll({2, 0}, 0.01).forward, 1);
  for (int step = 0; step < 50; ++step) wheels.roll({2, 0}, 0.01);
  EXPECT_NEAR(wheels.roll({2, 0}, 0.01).forward, 2, 0.01);
}

TEST(Hall, BallRollsAnotherLengthInEachMatchAndBendsAfterABounce) {
  Config hall = in_world("hall");
  hall.world.referees = 0;
  std::vector<double> lengths;
  double widest = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Physics physics{hall, {}, seed};
    physics.place_ball({-8, 0}, {2, 0});
    for (int step = 0; step < 700; ++step) physics.step({}, 0.01);
    lengths.push_back(physics.scene().ball.x + 8);
    EXPECT_EQ(physics.scene().ball.y, 0);
    physics.place_ball({-8, 0}, {3, 0}, 3);
    for (int step = 0; step < 200; ++step) physics.step({}, 0.01);
    widest = std::max(widest, std::abs(physics.scene().ball.y));
  }
  EXPECT_NEAR(std::ranges::min(lengths), 3, 0.3);
  EXPECT_NEAR(std::ranges::max(lengths), 4.9, 0.5);
  EXPECT_GT(widest, 0.15);
}

TEST(Hall, RefereeWalksAboutClearOfTheBallAndARobotThatHitsAPersonIsBlamed) {
  Physics physics{in_world("hall"), {{.pose = {{-3, 0}}}}, 1, {{-1.5, 0}}};
  double walked = 0;
  for (int step = 0; step < 3000; ++step) {
    const FieldPoint before = physics.scene().people.at(1);
    physics.step({{step < 200 ? 1.0 : 0.0, 0}}, 0.01);
    walked += distance(before, physics.scene().people[1]);
    ASSERT_GT(distance(physics.scene().people[1], physics.scene().ball), 1.5);
  }
  EXPECT_GT(walked, 10);
  EXPECT_EQ(physics.scene().people[0], (FieldPoint{-1.5, 0}));
  EXPECT_EQ(physics.contacts_caused(Side::home), 1);
}

}  // namespace
}  // namespace oranje::sim
