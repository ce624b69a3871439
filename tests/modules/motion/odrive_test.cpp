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
  drivers::OdriveBoard& boards() { return static_cast<drivers::OdriveBoard&>(*board); }
  drivers::OdriveBoard::Controller& wheel(std::size_t index) { return boards().controllers.at(index); }
  void set_off() {
    start_motion();
    ASSERT_TRUE(gets_ready()) << fault();
    play_at({0.5, 0.3, -0.4});
    run(2s);
    ASSERT_NEAR(speed.left, -0.4, 0.001);
  }
  void expect_to_stand_with(const std::string& words) {
    run(5s);
    const OdometryPose before = truth;
    for (int i = 0; i < 20; ++i) {
      run(130ms);
      ASSERT_THAT(fault(), HasSubstr(words));
    }
    EXPECT_EQ(truth.position, before.position);
    EXPECT_EQ(truth.heading, before.heading);
  }
};

class EitherOdrive : public Odrive, public testing::WithParamInterface<std::string> {
 protected:
  EitherOdrive() { build_with({}); }
  void build_with(Words assignments) {
    assignments.push_back("odrive.firmware=" + GetParam());
    build("omni", assignments);
  }
  bool is_old() const { return GetParam() == "0.5"; }
  cansimple::Errors overcurrent() const {
    return is_old() ? cansimple::Errors{0x40, 0x1000} : cansimple::Errors{0x1000};
  }
  void fit_incremental_encoders() {
    for (auto& each : boards().controllers) each.has_incremental_encoder = true;
  }
};
INSTANTIATE_TEST_SUITE_P(, EitherOdrive, testing::Values("0.5", "0.6"));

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
  wheel(0) = {{.watchdog = 0}};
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

TEST_P(EitherOdrive, WatchdogThatIsTooLongIsRefusedThoughItHasExpired) {
  for (const double timeout : {30.0, 2.0}) {
    build_with({});
    wheel(1).watchdog = timeout;
    run(31s);
    start_motion();
    play_at({0.5, 0});
    run(31s);
    expect_to_stand_with("node 1 has no working watchdog");
    EXPECT_EQ(truth.position.norm(), 0);
  }
}

TEST_P(EitherOdrive, StopSwitchHoldsUntilThePowerIsCycled) {
  set_off();
  boards().set_stop_switch(true);
  const std::string cause = is_old() ? "stop switch" : "emergency stop";
  expect_to_stand_with(cause);
  boards().set_stop_switch(false);
  start_motion();
  expect_to_stand_with(cause);
  boards().power_cycle();
  EXPECT_TRUE(gets_ready()) << fault();
}

TEST_P(EitherOdrive, StopSwitchThatAFullBufferHidIsNotCleared) {
  set_off();
  bus.freeze(address, true);
  run(1s);
  plugged = false;
  boards().set_stop_switch(true);
  run(1s);
  plugged = true;
  bus.freeze(address, false);
  expect_to_stand_with("stop");
}

TEST_P(EitherOdrive, NoErrorOfDamageOrAPersonIsClearedEvenByTheOtherMotor) {
  using List = std::vector<cansimple::Errors>;
  const List in_v0_5{{0x1000},  {0x2000},        {0x4000}, {0x40000},        {0x100},
                     {0x40, 8}, {0x40, 0x41000}, {0x40},   {0x200, 0, 0x80}, {0x80000000}};
  const List in_v0_6{{0x2000000}, {0x2000}, {0x4000}, {0x20}, {0x4000000}, {0x80000000}};
  for (const cansimple::Errors& errors : is_old() ? in_v0_5 : in_v0_6) {
    build_with({});
    set_off();
    wheel(0).errors = overcurrent();
    wheel(1).errors = errors;
    run(2s);
    EXPECT_EQ(wheel(1).errors.axis, errors.axis);
    EXPECT_THAT(fault(), testing::StartsWith("ODrive node 1: error"));
    EXPECT_TRUE(is_at_rest());
  }
}

TEST_P(EitherOdrive, HarmlessErrorIsClearedThreeTimesBetweenQuietMinutes) {
  set_off();
  const auto recovers = [&] {
    wheel(1).errors = overcurrent();
    run(2s);
    return fault().empty();
  };
  for (int i = 0; i < 3; ++i) EXPECT_TRUE(recovers());
  run(61s);
  for (int i = 0; i < 3; ++i) EXPECT_TRUE(recovers());
  EXPECT_FALSE(recovers());
  run(61s);
  expect_to_stand_with("over the current limit; odrive.clearings");
  start_motion();
  EXPECT_TRUE(gets_ready());
}

TEST_P(EitherOdrive, WatchdogIsClearedAfterEveryStallButNotIfItIsTooShort) {
  set_off();
  for (int i = 0; i < 6; ++i) {
    bus.freeze(address, true);
    run(280ms);
    bus.freeze(address, false);
    run(200ms);
    ASSERT_TRUE(gets_ready()) << fault();
  }
  wheel(2).watchdog = 0.001;
  expect_to_stand_with("watchdog expired; odrive.clearings");
}

TEST_P(EitherOdrive, BrakingThatTheSupplyMayNotTakeNamesTheControllersSetting) {
  set_off();
  wheel(0).may_regenerate = false;
  command.reset();
  std::string said;
  for (int i = 0; i < 50; ++i) {
    run(20ms);
    said += fault();
  }
  EXPECT_THAT(said, HasSubstr("dc_max_negative_current"));
  EXPECT_THAT(said, testing::Not(HasSubstr("off and on")));
}

TEST_P(EitherOdrive, OtherFirmwareIsNamedAndNothingIsCleared) {
  boards().firmware = is_old() ? cansimple::Firmware::v0_6 : cansimple::Firmware::v0_5;
  boards().set_stop_switch(true);
  const std::uint32_t stop = wheel(0).errors.axis;
  start_motion();
  expect_to_stand_with(is_old() ? "set odrive.firmware = \"0.6\"" : "set odrive.firmware = \"0.5\"");
  EXPECT_EQ(wheel(0).errors.axis & stop, stop);
}

TEST_F(Odrive, FirmwareThatTellsNoVersionIsTakenOnTrust) {
  boards().loses = [](const drivers::CanFrame& frame) {
    return cansimple::command_of(frame) == cansimple::Command::version;
  };
  set_off();
}

TEST_P(EitherOdrive, AnyCommandMayBeLostTwice) {
  using enum cansimple::Command;
  for (const auto lost : {set_limits, set_mode, set_state, clear_errors, version, encoder_error}) {
    build_with({});
    boards().loses = [lost, left = 2](const drivers::CanFrame& frame) mutable {
      return frame.id == cansimple::frame_to(2, lost).id && left-- > 0;
    };
    set_off();
    EXPECT_NEAR(speed.forward, 0.5, 0.001);
  }
}

TEST_P(EitherOdrive, UncalibratedMotorIsAFault) {
  wheel(0).calibrated = false;
  start_motion();
  expect_to_stand_with("node 0 cannot arm: its motor is not calibrated");
}

TEST_P(EitherOdrive, IncrementalEncoderNamesItsSettingAndTurnsNoWheel) {
  wheel(1).has_incremental_encoder = true;
  start_motion();
  expect_to_stand_with("odrive.encoder_start");
  EXPECT_EQ(wheel(1).position, 0);
}

TEST_P(EitherOdrive, IncrementalEncodersAreStartedOnceAfterEachPowerCycle) {
  for (const std::string way : {"index_search", "offset_calibration"}) {
    build_with({"odrive.encoder_start=" + way});
    fit_incremental_encoders();
    start_motion();
    run(1500ms);
    EXPECT_EQ(wheel(2).state, way == "index_search" ? 6 : 7);
    ASSERT_TRUE(gets_ready()) << fault();
    boards().power_cycle();
    run(2s);
    ASSERT_TRUE(gets_ready()) << fault();
    const double position = wheel(2).position;
    start_motion();
    ASSERT_TRUE(gets_ready()) << fault();
    EXPECT_EQ(wheel(2).position, position);
  }
}

TEST_P(EitherOdrive, StopOfOneMotorEndsTheOthersCalibration) {
  build_with({"odrive.encoder_start=offset_calibration"});
  fit_incremental_encoders();
  start_motion();
  run(1500ms);
  ASSERT_NE(wheel(2).speed, 0);
  wheel(0).endstop_is_pressed = true;
  run(300ms);
  EXPECT_EQ(wheel(2).speed, 0);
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

TEST(OdriveAxis, GarbledPositionOfAnySizeIsTakenBack) {
  drivers::slcan::Adapter unused{nullptr, 250'000};
  for (int hundredths = -100; hundredths <= 100; ++hundredths) {
    cansimple::Axis axis{unused, {}};
    for (int i = 0; i <= 5; ++i) {
      const double position = 0.02 * i + (i == 2 ? hundredths / 100.0 : 0);
      axis.take(cansimple::with_floats(0, cansimple::Command::estimates, position, 2), Time{i * 10ms});
    }
    EXPECT_NEAR(axis.take_turns(), 0.1, 1e-6) << hundredths;
  }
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
