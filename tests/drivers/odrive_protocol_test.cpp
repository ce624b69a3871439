#include "drivers/base/odrive_protocol.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <numbers>

#include "drivers/base/kinematics.hpp"
#include "drivers/base/odrive_errors.hpp"
#include "drivers/can/slcan.hpp"
#include "hex.hpp"

namespace drivers::odrive {
namespace {

CanFrame example(std::uint16_t id, const std::string& data) { return {id, hex(data)}; }

// The golden frames come from the encoder of the vendor's ROS driver, not from a real board.
TEST(OdriveProtocol, CommandsAreTheVendorsFrames) {
  using enum Command;
  EXPECT_EQ(with_words(1, set_mode, velocity_control, direct_input),
            example(0x2B, "02 00 00 00 01 00 00 00"));
  EXPECT_EQ(with_floats(1, set_limits, 20, 10), example(0x2F, "00 00 A0 41 00 00 20 41"));
  EXPECT_EQ(with_words(1, set_state, closed_loop, 0), example(0x27, "08 00 00 00 00 00 00 00"));
  EXPECT_EQ(with_floats(1, set_velocity, 2.5, 0), example(0x2D, "00 00 20 40 00 00 00 00"));
  EXPECT_EQ(with_floats(1, set_velocity, -10, 0.25), example(0x2D, "00 00 20 C1 00 00 80 3E"));
  EXPECT_EQ(frame_to(1, clear_errors, hex("00")), example(0x38, "00"));
  EXPECT_EQ(frame_to(1, emergency_stop), example(0x22, ""));
}

TEST(OdriveProtocol, RepliesMeanWhatTheVendorsCodeWrote) {
  const CanFrame estimates = example(0x29, "00 00 44 41 00 00 20 40");
  EXPECT_EQ(node_of(estimates), 1);
  EXPECT_EQ(command_of(estimates), Command::estimates);
  EXPECT_EQ(std::pair(float_in(estimates, 0), float_in(estimates, 1)), std::pair(12.25F, 2.5F));
  EXPECT_EQ(command_of(example(0x37, "")), Command::bus);
  EXPECT_EQ(float_in(example(0x37, "00 00 C0 41 00 00 C0 3F"), 0), 24);
  const CanFrame heartbeat = example(0x21, "00 00 00 01 01 03 00 5A");
  EXPECT_EQ(command_of(heartbeat), Command::heartbeat);
  EXPECT_EQ(describe_errors({word_in(heartbeat, 0)}, Firmware::v0_6), "error 0x1000000, watchdog expired");
}

TEST(OdriveProtocol, ErrorBitsGoByTheFirmware) {
  EXPECT_EQ(describe_errors({0x4800}, Firmware::v0_5), "error 0x4800, watchdog expired, emergency stop");
  EXPECT_EQ(describe_errors({0x4800}, Firmware::v0_6),
            "error 0x4800, too hot, braking beyond config.dc_max_negative_current");
  EXPECT_EQ(describe_errors({0x40, 0x20000}, Firmware::v0_5),
            "error 0x40, motor failed; motor error 0x20000, too hot");
}

TEST(OdriveProtocol, NoOtherErrorMakesAStopHarmless) {
  EXPECT_TRUE(rc::check([](std::uint32_t axis, std::uint64_t motor, std::uint32_t controller) {
    const std::uint32_t stop = *rc::gen::element(0x1000U, 0x2000U, 0x4000U);
    RC_ASSERT(!are_harmless({axis | stop, motor, controller}, Firmware::v0_5));
    RC_ASSERT(!are_harmless({axis | 0x2000000U, motor, controller}, Firmware::v0_6));
  }));
}

TEST(Slcan, LinesAreLawicelsAndOthersAreIgnored) {
  EXPECT_EQ(slcan::encode(example(0x2D, "00 20 C1")), "t02D30020C1\r");
  EXPECT_EQ(slcan::encode({.id = 0x37, .remote = true}), "r0370\r");
  EXPECT_EQ(slcan::decode("t02d1ffEA5F"), example(0x2D, "FF")) << "with a time stamp";
  for (const char* line : {"", "z", "t02D", "t02D2FF", "t02D1F", "t8000", "t02D9", "t02D1GG", "T0000002D0"})
    EXPECT_FALSE(slcan::decode(line)) << line;
}

TEST(Slcan, FramesSurviveJunkAndBeingSplitAnywhere) {
  EXPECT_TRUE(rc::check([](const std::string& junk, unsigned id, const std::string& data, unsigned cut) {
    const CanFrame frame{static_cast<std::uint16_t>(id % 0x800), data.substr(0, 8)};
    const std::string stream = junk + '\a' + slcan::encode(frame);
    slcan::LineReader reader;
    for (const std::string_view line : reader.take(stream.substr(0, cut % stream.size())))
      slcan::decode(line);
    RC_ASSERT(slcan::decode(reader.take(stream.substr(cut % stream.size())).back()).value() == frame);
  }));
}

TEST(Kinematics, OmniWheelsRollAlongTheirRims) {
  constexpr double quarter = std::numbers::pi / 2;
  const Kinematics base = Kinematics::omnidirectional({{0, 0.2}, {quarter, 0.2}, {-quarter, 0.3}});
  const std::vector<double> speeds = base.wheel_speeds({.forward = 1, .turn = 2, .left = 0.5});
  EXPECT_NEAR(speeds[0], 0.5 + 0.4, 1e-12) << "at the front";
  EXPECT_NEAR(speeds[1], -1 + 0.4, 1e-12) << "on the left";
  EXPECT_NEAR(speeds[2], 1 + 0.6, 1e-12) << "on the right";
}

TEST(Kinematics, BodyComesBackFromThreeOrFourWheels) {
  EXPECT_TRUE(rc::check([](bool four, std::int8_t forward, std::int8_t turn, std::int8_t left) {
    std::vector<Kinematics::Mount> mounts(four ? 4 : 3);
    double bearing = 0;
    for (auto& mount : mounts)
      mount = {bearing += *rc::gen::inRange(53, 180) / 100.0, *rc::gen::inRange(10, 40) / 100.0};
    const Kinematics base = Kinematics::omnidirectional(mounts);
    const Velocity body = base.body_velocity(base.wheel_speeds({1.0 * forward, 1.0 * turn, 1.0 * left}));
    RC_ASSERT(std::hypot(body.forward - forward, body.turn - turn, body.left - left) < 1e-6);
  }));
}

}  // namespace
}  // namespace drivers::odrive
