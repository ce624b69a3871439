#include "drivers/can/slcan.hpp"
#include "drivers/twins/odrive_board.hpp"
#include "rig.hpp"

namespace oranje {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;
namespace cansimple = drivers::odrive;

class Odrive : public Rig {
 protected:
  Odrive() { build("omni"); }
  drivers::OdriveBoard::Controller& wheel(std::size_t index) {
    return static_cast<drivers::OdriveBoard&>(*board).controllers.at(index);
  }
  void set_off() {
    start_motion();
    ASSERT_TRUE(gets_ready()) << fault();
    play_at({0.5, 0.3, -0.4});
    run(2s);
    ASSERT_NEAR(speed.left, -0.4, 0.001);
  }
};

TEST_F(Odrive, FourWheelsOfEitherSenseOnOldFirmwareMoveSideways) {
  build("omni",
        {"odrive.firmware=0.5", "motion.omni_wheels=[[50, 0.2], [135, 0.25], [-135, 0.25], [-50, 0.2]]",
         "odrive.motors=[[7, 3], [2, -3], [40, 3], [0, -5]]"});
  set_off();
  EXPECT_NEAR(speed.forward, 0.5, 0.001);
  EXPECT_NEAR(ask<msg::Odometry>().velocity().left(), -0.4, 0.001);
  const double rim = -std::sin(radians(135)) * 0.5 + std::cos(radians(135)) * -0.4 + 0.25 * 0.3;
  EXPECT_NEAR(wheel(1).speed, -3 * rim / (2 * pi * 0.05), 0.001);
  expect_true_odometry(0.002);
}

TEST_F(Odrive, DoesNotDriveUntilEveryWatchdogHasTripped) {
  wheel(2).watchdog = 0;
  start_motion();
  play_at({0.5, 0});
  EXPECT_FALSE(gets_ready());
  EXPECT_THAT(fault(), HasSubstr("node 2 has no working watchdog"));
  EXPECT_EQ(truth.position.norm(), 0);
  wheel(2).watchdog = 0.25;
  EXPECT_TRUE(gets_ready());
}

TEST_F(Odrive, WatchdogThatARebootHasSwitchedOffIsNoticed) {
  set_off();
  wheel(0) = {.watchdog = 0};
  run(3s);
  EXPECT_THAT(fault(), HasSubstr("node 0 has no working watchdog"));
  EXPECT_TRUE(is_at_rest());
}

TEST_F(Odrive, WatchdogMayBeTakenOnTrust) {
  build("omni", {"odrive.watchdog_wait=0"});
  wheel(0).watchdog = 0;
  set_off();
}

TEST_F(Odrive, OneLostWheelStopsThemAll) {
  set_off();
  wheel(1).connected = false;
  run(400ms);
  EXPECT_EQ(fault(), "ODrive node 1 does not answer");
  EXPECT_EQ(wheel(0).setpoint, 0);
  EXPECT_EQ(wheel(2).setpoint, 0);
  wheel(1).connected = true;
  EXPECT_TRUE(gets_ready());
}

TEST_F(Odrive, ErrorIsNamedAndClearedButAnEmergencyStopStays) {
  set_off();
  const auto run_until_fault = [&] {
    for (int i = 0; i < 20 && fault().empty(); ++i) run(10ms);
    return fault();
  };
  wheel(1).errors = 0x1000;
  EXPECT_EQ(run_until_fault(), "ODrive node 1: error 0x1000, over the current limit");
  EXPECT_TRUE(gets_ready());
  wheel(2).errors = cansimple::emergency_stop_error(cansimple::Firmware::v0_6);
  run(5s);
  start_motion();
  EXPECT_FALSE(gets_ready());
  EXPECT_THAT(fault(), HasSubstr("emergency stop"));
  EXPECT_TRUE(is_at_rest());
}

TEST_F(Odrive, UncalibratedMotorIsAFault) {
  wheel(0).calibrated = false;
  start_motion();
  EXPECT_FALSE(gets_ready());
  EXPECT_THAT(fault(), HasSubstr("calibrated"));
}

TEST_F(Odrive, PositionThatWrapsOrIsNoNumberIsNoJump) {
  set_off();
  wheel(0).position -= 1000;
  run(100ms);
  const double position = std::exchange(wheel(1).position, NAN);
  run(10ms);
  wheel(1).position = position + wheel(1).speed * 0.01;
  expect_true_odometry(0.01);
}

TEST(OdriveAxis, GarbledSpeedIsLeftOut) {
  namespace odrive = drivers::odrive;
  drivers::slcan::Adapter unused{nullptr, 250'000};
  odrive::Axis axis{unused, {}};
  axis.take(odrive::with_floats(0, odrive::Command::estimates, 1, 2), {});
  axis.take(odrive::with_floats(0, odrive::Command::estimates, 1e20, 3e38), {});
  EXPECT_EQ(axis.speed({}), 2);
  EXPECT_EQ(axis.take_turns(), 0);
}

TEST_F(Odrive, BlockedWheelIsAStall) {
  set_off();
  wheel(0).blocked = true;
  run(800ms);
  EXPECT_FALSE(ask<msg::BaseStatus>().stalled());
  run(400ms);
  EXPECT_TRUE(ask<msg::BaseStatus>().stalled());
}

}  // namespace
}  // namespace oranje
