#include "motion/motion.hpp"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "host/settings_files.hpp"
#include "support/bench.hpp"

namespace oranje {
namespace {

using namespace std::chrono_literals;
using msgbus::OrderState;
using testing::HasSubstr;

struct Wheels {
  drivers::Velocity speed;
  double x = 0;
  std::string fault;
  int polls_while_moving = 0;
};

class FakeBase : public drivers::Base {
 public:
  explicit FakeBase(Wheels& wheels) : wheels_{wheels} {}
  void drive(drivers::Velocity velocity, Time /*now*/) override { wheels_.speed = velocity; }
  void stop(Time /*now*/) override { wheels_.speed = {}; }
  std::optional<drivers::BaseState> poll(Time now) override {
    if (wheels_.speed.forward != 0) ++wheels_.polls_while_moving;
    return drivers::BaseState{.captured = now, .x = wheels_.x, .velocity = wheels_.speed};
  }
  std::string fault() const override { return wheels_.fault; }

 private:
  Wheels& wheels_;
};

class MotionModule : public testing::Test, protected support::Bench {
 protected:
  MotionModule() { bus.run_for(10ms); }
  void play() { tell(module_id::motion, msg::GameState::PLAYING); }
  Report drive(float forward) {
    msg::Drive order;
    order.set_forward(forward);
    return give(order);
  }
  Report drive_by_hand(float duration) {
    msg::DriveByHand order;
    order.set_forward(0.5);
    order.set_duration(duration);
    return give(order);
  }
  bool moving() const { return wheels.speed.forward != 0; }

  static constexpr msgbus::Address address{1, module_id::motion};
  Wheels wheels;
  ModuleHost motion{bus.add(address), load_settings({{"robots/scout"}}),
                    support::standing_in<drivers::Base>(
                        [this](const Device&) { return std::make_unique<FakeBase>(wheels); })};
};

TEST_F(MotionModule, DrivesOnlyDuringPlayAndByHandOnlyOutsideIt) {
  EXPECT_EQ(drive(0.5)->reason, "play is stopped");
  play();
  EXPECT_EQ(drive_by_hand(1)->state, OrderState::refused);
  EXPECT_FALSE(moving());
  EXPECT_EQ(drive(0.5)->state, OrderState::done);
  EXPECT_EQ(wheels.speed.forward, 0.5);
}

TEST_F(MotionModule, WheelsStopWhenTheirCommandsDo) {
  play();
  for (int i = 0; i < 10; ++i) {
    drive(0.5);
    bus.run_for(150ms);
    EXPECT_TRUE(moving());
  }
  bus.run_for(60ms);
  EXPECT_FALSE(moving());
}

TEST_F(MotionModule, WheelsStopWithPlay) {
  play();
  drive(0.5);
  tell(module_id::motion, msg::GameState::STOPPED);
  EXPECT_FALSE(moving());
}

TEST_F(MotionModule, PlayLapsesWithoutTheSupervisor) {
  play();
  stop_telling();
  bus.run_for(game_state_lifetime - 50ms);
  drive(0.5);
  EXPECT_TRUE(moving());
  bus.run_for(60ms);
  EXPECT_FALSE(moving());
  EXPECT_EQ(drive(0.5)->state, OrderState::refused);
}

TEST_F(MotionModule, CommandThatAStopOvertookIsVoid) {
  play();
  bus.freeze(address, true);
  const Report overtaken = drive(0.5);
  give(msg::Stop{});
  bus.freeze(address, false);
  bus.run_for(1ms);
  EXPECT_EQ(overtaken->state, OrderState::refused);
  EXPECT_FALSE(moving());
}

TEST_F(MotionModule, StopHoldsUntilPlayIsStartedAgain) {
  play();
  give(msg::Stop{});
  bus.run_for(3s);
  EXPECT_EQ(drive(0.5)->reason, "told to stop");
  tell(module_id::motion, msg::GameState::POSITIONING);
  EXPECT_EQ(drive(0.5)->reason, "told to stop");
  play();
  drive(0.5);
  EXPECT_TRUE(moving());
}

TEST_F(MotionModule, CommandThatWaitedTooLongIsVoid) {
  play();
  bus.freeze(address, true);
  const Report stale = drive(0.5);
  bus.run_for(300ms);
  bus.freeze(address, false);
  bus.run_for(1ms);
  EXPECT_THAT(stale->reason, HasSubstr("too old"));
}

TEST_F(MotionModule, NonsenseIsRefusedAndTooMuchIsLimited) {
  play();
  for (const float speed : {NAN, INFINITY, 500.F}) EXPECT_EQ(drive(speed)->state, OrderState::refused);
  EXPECT_FALSE(moving());
  drive(3);
  EXPECT_DOUBLE_EQ(wheels.speed.forward, Settings{}.get<MotionSettings>().max_speed);
}

TEST_F(MotionModule, DifferentialDriveRefusesToGoSideways) {
  play();
  msg::Drive order;
  order.set_left(0.1F);
  EXPECT_EQ(give(order)->reason, "this base cannot move sideways");
}

TEST_F(MotionModule, CommandThatExpiredDuringAStallNeverReachesTheBoardAgain) {
  play();
  drive(0.5);
  bus.freeze(address, true);
  bus.run_for(300ms);
  bus.freeze(address, false);
  bus.run_for(100ms);
  EXPECT_EQ(wheels.polls_while_moving, 0);
}

TEST(MotionLimits, HoldForEveryWheelAndKeepTheCurve) {
  for (const char* robot : {"robots/scout", "robots/omni"}) {
    const MotionSettings settings = load_settings({{robot}}).get<MotionSettings>();
    const MotionLimits limits{settings};
    EXPECT_TRUE(rc::check([&](std::int8_t forward, std::int8_t turn, std::int8_t left) {
      const drivers::Velocity wanted{forward / 16.0, turn / 8.0,
                                     settings.omni_wheels.empty() ? 0 : left / 16.0};
      for (const auto& [limited, most] : {std::pair{limits.within_speed(wanted), settings.max_speed},
                                          {limits.ramped({}, wanted, 0.1), 0.1 * settings.acceleration}}) {
        RC_ASSERT(limits.kinematics().fastest_wheel(limited) <= most + 1e-9);
        RC_ASSERT(std::abs(limited.turn) <= settings.max_turn_rate + 1e-9);
        RC_ASSERT(std::abs(limited.turn * wanted.forward - limited.forward * wanted.turn) < 1e-9);
        RC_ASSERT(std::abs(limited.left * wanted.forward - limited.forward * wanted.left) < 1e-9);
        RC_ASSERT((limited == drivers::Velocity{}) == (wanted == drivers::Velocity{}));
      }
    }));
  }
}

TEST_F(MotionModule, DriveByHandLastsItsDuration) {
  for (const float duration : {0.F, NAN, 601.F})
    EXPECT_EQ(drive_by_hand(duration)->state, OrderState::refused);
  const Report report = drive_by_hand(2);
  bus.run_for(1990ms);
  EXPECT_TRUE(moving());
  EXPECT_EQ(report->state, OrderState::started);
  bus.run_for(20ms);
  EXPECT_FALSE(moving());
  EXPECT_EQ(report->state, OrderState::done);
}

TEST_F(MotionModule, StopHoldsAgainstAStreamOfOrdersByHandUntilItPauses) {
  drive_by_hand(1);
  give(msg::Stop{});
  for (int i = 0; i < 10; ++i) {
    EXPECT_EQ(drive_by_hand(1)->reason, "told to stop");
    bus.run_for(500ms);
  }
  bus.run_for(2s);
  drive_by_hand(1);
  EXPECT_TRUE(moving());
}

TEST_F(MotionModule, DriveByHandEndsWithItsDriver) {
  drive_by_hand(60);
  EXPECT_TRUE(moving());
  bus.remove(tool_address);
  bus.run_for(600ms);
  EXPECT_FALSE(moving());
}

TEST_F(MotionModule, FaultStopsTheWheelsAndIsReported) {
  const Report report = drive_by_hand(60);
  wheels.fault = "on fire";
  bus.run_for(60ms);
  EXPECT_FALSE(moving());
  EXPECT_EQ(report->reason, "on fire");
  EXPECT_EQ(drive_by_hand(1)->reason, "on fire");
  EXPECT_EQ(ask<msg::BaseStatus>().fault(), "on fire");
}

TEST_F(MotionModule, PublishesOdometryAtItsRate) {
  std::vector<msg::Odometry> heard;
  tool.subscribe<msg::Odometry>([&](const msg::Odometry& odometry, Time) { heard.push_back(odometry); });
  wheels.x = 1.25;
  bus.run_for(1s);
  ASSERT_EQ(heard.size(), 21U);
  EXPECT_EQ(heard.back().pose().x(), 1.25);
  EXPECT_EQ(Duration{heard[20].time_ns() - heard[19].time_ns()}, 50ms);
}

}  // namespace
}  // namespace oranje
