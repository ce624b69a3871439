// The ODrive driver on the kernel's virtual CAN bus. The script `run` starts this in a virtual machine.
#include <gmock/gmock.h>

#include <numbers>

#include "drivers/can/socket_can.hpp"
#include "drivers/twins/odrive_board.hpp"

namespace drivers {
namespace {

using namespace std::chrono_literals;

void ip_link(const std::string& arguments) {
  ASSERT_EQ(std::system(("/bin/busybox ip link " + arguments).c_str()), 0) << arguments;
}

OdriveConfig three_wheels() {
  constexpr double third = 2 * std::numbers::pi / 3;
  return {Kinematics::omnidirectional({{0, 0.2}, {third, 0.2}, {-third, 0.2}}),
          {{1, 12}, {2, 12}, {62, -12}}};
}

/// The kernel delivers a frame before the write returns, so the clock can be a virtual one.
class OnVcan : public testing::Test {
 protected:
  OnVcan() { plug_in(); }
  ~OnVcan() override { ip_link("delete vcan0"); }
  static void plug_in() {
    ip_link("add vcan0 type vcan");
    ip_link("set vcan0 up");
  }
  void run(std::chrono::milliseconds span) {
    for (const Time end = now + span; now < end; now += 20ms) {
      const double seconds = std::chrono::duration<double>{now.time_since_epoch()}.count();
      for (const CanFrame& frame : board.exchange(board_side.read(now), seconds))
        board_side.write(frame, now);
      state = base.poll(now).value_or(state);
      speed = board.take_motion(seconds);
    }
  }
  void set_off() {
    run(2s);
    ASSERT_EQ(base.fault(), "");
    EXPECT_EQ(speed.left, 0);
    base.drive({.left = 0.5}, now);
    run(500ms);
    ASSERT_NEAR(speed.left, 0.5, 0.001);
  }

  Time now;
  drivers::OdriveBoard board{three_wheels()};
  SocketCan board_side{"vcan0"};
  OdriveBase base{std::make_unique<SocketCan>("vcan0"), three_wheels()};
  BaseState state;
  drivers::Velocity speed;
};

TEST_F(OnVcan, BaseDrivesRoundASquareAndReadsTheBattery) {
  run(2s);
  std::vector<std::pair<long, long>> corners;
  for (const Velocity side : {Velocity{0.25, 0, 0}, {0, 0, 0.25}, {-0.25, 0, 0}, {0, 0, -0.25}}) {
    base.drive(side, now);
    run(4s);
    base.stop(now);
    run(300ms);
    corners.emplace_back(std::lround(10 * state.x), std::lround(10 * state.y));
  }
  EXPECT_EQ(corners, (decltype(corners){{10, 0}, {10, 10}, {0, 10}, {0, 0}}));
  EXPECT_EQ(state.battery_volts, 24);
}

TEST_F(OnVcan, InterfaceThatGoesDownOrAwayIsAFaultUntilItReturns) {
  set_off();
  ip_link("set vcan0 down");
  run(1s);
  EXPECT_THAT(base.fault(), testing::HasSubstr("vcan0: Network is down"));
  EXPECT_EQ(speed.left, 0);
  ip_link("set vcan0 up");
  set_off();
  ip_link("delete vcan0");
  run(1s);
  EXPECT_EQ(base.fault(), "there is no CAN interface vcan0");
  plug_in();
  set_off();
}

}  // namespace
}  // namespace drivers
