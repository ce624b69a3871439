#include "drivers/twins/pioneer_board.hpp"
#include "kicker/kicker.hpp"
#include "rig.hpp"

namespace oranje {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;
namespace p2os = drivers::pioneer;

class Pioneer : public Rig {
 protected:
  Pioneer() { build("pioneer", {"kicker.driver=pioneer", "pioneer.kicker_output=3", "kicker.ball_line=5"}); }
  drivers::PioneerBoard& robot() { return static_cast<drivers::PioneerBoard&>(*board); }
  void start() {
    start_motion();
    ASSERT_TRUE(gets_ready()) << fault();
  }
  void start_kicker() {
    start();
    kicker.emplace(bus.add({1, module_id::kicker}), settings);
    robot().surroundings.inputs = 1U << 5U;
    tell(module_id::kicker, msg::GameState::PLAYING);
    telling = 0;  // it goes on beside motion's
    tell(module_id::motion, msg::GameState::PLAYING);
    run(1s);
  }
  Report kick(float strength) {
    msg::Kick order;
    order.set_strength(strength);
    return give(order);
  }

  std::optional<ModuleHost> kicker;
};

TEST_F(Pioneer, PositionCountersRollOverBothWays) {
  start();
  play_at({0.5, 0.01});
  run(130s);
  EXPECT_GT(truth.position.norm(), 2 * p2os::position_counts * 0.00084 * 0.9);
  play_at({-0.5, 0});
  run(70s);
  expect_true_odometry(0.005);
}

TEST_F(Pioneer, EmulatorResumesAtAnyPacketAsTheRealBoardDoes) {
  start();
  play_at({0.3, 0});
  run(1s);
  plugged = false;
  run(3s);
  ASSERT_TRUE(is_at_rest());
  const std::string pulse = p2os::packet(p2os::Command::pulse);
  board->receive(pulse, 0);
  run(1s);
  EXPECT_NEAR(speed.forward, 0.3, 0.01);
}

TEST_F(Pioneer, UnknownModelIsRefusedUntilItsUnitIsGiven) {
  robot().surroundings.model = "p3dx";
  start_motion();
  EXPECT_FALSE(gets_ready());
  EXPECT_THAT(fault(), HasSubstr("unknown model 'p3dx'; set pioneer.distance_unit"));
  settings.motion.pioneer.distance_unit = 0.42;
  start();
  play_at({0.3, 0});
  run(2s);
  come_to_rest();
  EXPECT_NEAR(odometry().position.x, truth.position.x / 2, 0.002);
}

TEST_F(Pioneer, MotorsThatAPersonStoppedStayOff) {
  start();
  play_at({0.3, 0});
  robot().surroundings.emergency_stop = true;
  run(1s);
  EXPECT_THAT(fault(), HasSubstr("emergency stop"));
  robot().surroundings.emergency_stop = false;
  run(5s);
  EXPECT_THAT(fault(), HasSubstr("MOTORS button"));
  EXPECT_TRUE(is_at_rest());
  robot().press_motors_button();
  EXPECT_TRUE(gets_ready());
}

TEST_F(Pioneer, ReportsAStallAtOnceAndALowBatteryAfterASag) {
  start();
  play_at({0.3, 0});
  robot().surroundings = {.volts = 11, .blocked = true};
  run(400ms);
  EXPECT_TRUE(ask<msg::BaseStatus>().stalled());
  EXPECT_FALSE(ask<msg::BaseStatus>().battery_low());
  for (const auto& [volts, low] : {std::pair{11.0, true}, {11.6, true}, {12.4, false}}) {
    robot().surroundings = {.volts = volts};
    run(3s);
    EXPECT_EQ(ask<msg::BaseStatus>().battery_low(), low) << volts;
  }
  EXPECT_FALSE(ask<msg::BaseStatus>().stalled());
}

TEST_F(Pioneer, KickIsAPulseOnItsOutputAsLongAsItIsStrong) {
  start_kicker();
  for (const auto& [strength, expected_ms] : {std::pair{1.F, 30}, {0.2F, 10}}) {
    EXPECT_EQ(kick(strength)->state, msgbus::OrderState::done);
    int ms = 1;
    for (; robot().outputs() == 1U << 3U && ms < 1000; ++ms) bus.run_for(1ms);
    EXPECT_NEAR(ms, expected_ms, 1);
    EXPECT_EQ(robot().outputs(), 0);
    run(1s);
  }
  robot().surroundings.inputs = 0xDF;
  run(200ms);
  EXPECT_THAT(kick(1)->reason, HasSubstr("no ball"));
  EXPECT_THAT(give(msg::PulseOutput{})->reason, HasSubstr("only the kicker"));
}

TEST_F(Pioneer, OutputComesDownThoughItsPacketIsLostOrMotionDies) {
  start_kicker();
  kick(1);
  plugged = false;
  run(50ms);
  ASSERT_NE(robot().outputs(), 0);
  plugged = true;
  run(200ms);
  EXPECT_EQ(robot().outputs(), 0);

  run(1s);
  kick(1);
  ASSERT_NE(robot().outputs(), 0);
  start_motion();
  run(10ms);
  EXPECT_EQ(robot().outputs(), 0);
}

TEST_F(Pioneer, BoardThatReportsNoPortsDrivesAndHasItsOutputLowered) {
  start_kicker();
  kick(1);
  robot().surroundings.inputs.reset();
  plugged = false;
  run(50ms);
  ASSERT_NE(robot().outputs(), 0);
  plugged = true;
  play_at({0.3, 0});
  run(2s);
  EXPECT_EQ(robot().outputs(), 0);
  EXPECT_NEAR(speed.forward, 0.3, 0.01);
}

TEST_F(Pioneer, InputThatIsNotReportedIsNoBall) {
  settings.edit<KickerSettings>().ball_pulls_low = true;
  start_kicker();
  robot().surroundings.inputs.reset();
  run(200ms);
  EXPECT_THAT(kick(1)->reason, HasSubstr("no ball"));
  EXPECT_THAT(ask<msg::KickerState>().fault(), HasSubstr("kicker.ball_line"));
}

TEST_F(Pioneer, LimitThatTheBoardMissedIsSentAgain) {
  start();
  board->receive(p2os::packet(p2os::Command::top_speed, 100), 0);
  play_at({0.4, 0});
  run(4s);
  EXPECT_NEAR(speed.forward, 0.4, 0.01);
}

TEST_F(Pioneer, KickThatMotionGetsLateIsNotMade) {
  start_kicker();
  bus.freeze(address, true);
  const Report report = kick(1);
  run(200ms);
  written.clear();
  bus.freeze(address, false);
  run(100ms);
  EXPECT_EQ(report->state, msgbus::OrderState::aborted);
  EXPECT_THAT(written, testing::Not(HasSubstr(p2os::packet(p2os::Command::digital_output, 0x0808))));
}

}  // namespace
}  // namespace oranje
