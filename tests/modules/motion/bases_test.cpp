// What must hold for every base.
#include "oranje/base/random.hpp"
#include "remote/square_drive.hpp"
#include "rig.hpp"

namespace oranje {
namespace {

using namespace std::chrono_literals;

class EveryBase : public Rig, public testing::WithParamInterface<std::string> {
 protected:
  void SetUp() override {
    build(GetParam());
    start_motion();
    ASSERT_TRUE(gets_ready()) << fault();
  }
  void set_off() {
    play_at({0.3, 0.4});
    run(2s);
    ASSERT_NEAR(speed.forward, 0.3, 0.01);
    ASSERT_NEAR(speed.turn, 0.4, 0.02);
  }
  void expect_to_stand_still_until_ordered() {
    const OdometryPose before = truth;
    ASSERT_TRUE(gets_ready()) << fault();
    run(1s);
    EXPECT_EQ(truth.position, before.position);
    set_off();
  }
};

TEST_P(EveryBase, DrivesAsOrderedAndReportsIt) {
  set_off();
  EXPECT_NEAR(ask<msg::Odometry>().velocity().forward(), 0.3, 0.01);
  EXPECT_NEAR(ask<msg::Odometry>().velocity().turn(), 0.4, 0.02);
  EXPECT_GT(ask<msg::BaseStatus>().battery_volts(), settings.motion.low_battery);
  EXPECT_FALSE(ask<msg::BaseStatus>().stalled());
  expect_true_odometry(0.005);
}

TEST_P(EveryBase, NoWheelExceedsItsSpeedOrAcceleration) {
  const drivers::Kinematics wheels = kinematics_of(settings.motion);
  double fastest = 0;
  for (const Twist wanted : {Twist{4, 3}, Twist{-4, 9}, Twist{4, 0}}) {
    play_at(wanted);
    for (int i = 0; i < 15; ++i) {
      const drivers::Velocity before = speed;
      run(200ms);
      const drivers::Velocity change{speed.forward - before.forward, speed.turn - before.turn,
                                     speed.left - before.left};
      EXPECT_LE(wheels.fastest_wheel(change) / 0.2, 1.15 * settings.motion.acceleration);
      fastest = std::max(fastest, wheels.fastest_wheel({speed.forward, speed.turn, speed.left}));
    }
  }
  EXPECT_NEAR(fastest, settings.motion.max_speed, 0.01);
}

TEST_P(EveryBase, DrivesRoundASquare) {
  SquarePilot pilot{2, true};
  OdometryPoint farthest;
  for (int i = 0; const auto wanted = pilot.steer(OdometryPose{}.step_to(odometry()),
                                                  from_message(ask<msg::Odometry>().velocity()));
       ++i) {
    ASSERT_LT(i, 2000);
    msg::DriveByHand order;
    order.set_forward(static_cast<float>(wanted->forward));
    order.set_turn(static_cast<float>(wanted->turn));
    order.set_duration(0.5);
    give(order);
    run(50ms);
    if (truth.position.norm() > farthest.norm()) farthest = truth.position;
  }
  EXPECT_LT(distance(farthest, {2, -2}), 0.05);
  EXPECT_LT(truth.position.norm(), 0.05);
  EXPECT_NEAR(truth.heading, 0, 0.04);
}

TEST_P(EveryBase, SplitRepliesLoseNothing) {
  splits = true;
  set_off();
  expect_true_odometry(0.005);
}

TEST_P(EveryBase, CorruptAndMissingRepliesLoseNoGround) {
  Random random{7};
  mangle_reply = [&](std::string& reply) {
    if (random.chance(0.05))
      reply[random.bits() % reply.size()] ^= static_cast<char>(1U << (random.bits() % 8));
    if (random.chance(0.05)) reply.clear();
  };
  set_off();
  run(20s);
  mangle_reply = {};
  expect_true_odometry(0.05);
}

TEST_P(EveryBase, PulledCableStopsTheWheelsAndPuttingItBackDoesNotStartThem) {
  set_off();
  plugged = false;
  run(3s);
  EXPECT_TRUE(is_at_rest()) << "the board's own watchdog";
  EXPECT_THAT(fault(), testing::HasSubstr("does not answer"));
  command.reset();
  plugged = true;
  expect_to_stand_still_until_ordered();
}

TEST_P(EveryBase, HungMotionIsCaughtByTheWatchdogAndFeedsItNothingStale) {
  set_off();
  command.reset();
  bus.freeze(address, true);
  run(3s);
  EXPECT_TRUE(is_at_rest());
  bus.freeze(address, false);
  expect_to_stand_still_until_ordered();
}

TEST_P(EveryBase, SuccessorOfAKilledMotionStopsTheWheelsAtOnce) {
  set_off();
  command.reset();
  start_motion();
  run(600ms);
  EXPECT_TRUE(is_at_rest());
  expect_to_stand_still_until_ordered();
}

TEST_P(EveryBase, RebootedBoardIsSetUpAgainAndThePoseCarriesOn) {
  set_off();
  come_to_rest();
  switch_on();
  run(1s);
  expect_to_stand_still_until_ordered();
  expect_true_odometry(0.01);
  set_off();
  plugged = false;
  run(3s);
  EXPECT_TRUE(is_at_rest()) << "the watchdog is armed again";
}

TEST_P(EveryBase, OrderlyEndStopsTheWheels) {
  set_off();
  command.reset();
  motion.reset();
  bus.remove(address);
  run(600ms);
  EXPECT_TRUE(is_at_rest());
}

INSTANTIATE_TEST_SUITE_P(, EveryBase, testing::Values("scout", "pioneer", "omni"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace oranje
