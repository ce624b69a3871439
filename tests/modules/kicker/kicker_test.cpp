#include "kicker/kicker.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "drivers/fifo.hpp"
#include "host/settings_files.hpp"
#include "support/bench.hpp"
#include "support/refusal.hpp"
#include "support/scratch.hpp"

namespace oranje {
namespace {

using namespace std::chrono_literals;
using testing::HasSubstr;

class KickerModule : public testing::Test, protected support::Bench {
 protected:
  void start(ModuleHost::Wiring wiring = {}) {
    kicker.emplace(bus.add({1, module_id::kicker}), all, std::move(wiring));
  }
  void play() { tell(module_id::kicker, msg::GameState::PLAYING); }
  /// Why the kick was refused; empty if it was not.
  std::string kick(float strength) {
    msg::Kick order;
    order.set_strength(strength);
    return give(order)->reason;
  }

  support::Scratch scratch;
  drivers::Fifo device{drivers::Fifo::make(scratch / "kicker")};
  Settings all =
      load_settings({{},
                     {"kicker.driver=fifo", "kicker.port=" + (scratch / "kicker").string(),
                      "kicker.recharge_time=1", "kicker.order_lifetime=0.15", "kicker.ball_line=-1"}});
  KickerSettings& settings = all.edit<KickerSettings>();
  std::optional<ModuleHost> kicker;
};

TEST_F(KickerModule, LobsOnlyIfItCan) {
  msg::Kick lob;
  lob.set_strength(1);
  lob.set_lob(true);
  for (const double angle : {0.0, 30.0}) {
    settings.lob_angle_deg = angle;
    start();
    play();
    bus.run_for(1s);
    EXPECT_EQ(give(lob)->reason, angle > 0 ? "" : "this kicker cannot lob");
    kicker.reset();
    bus.remove({1, module_id::kicker});
  }
  EXPECT_EQ(device.take_all(), std::string("\0\xff", 2));
}

TEST_F(KickerModule, KicksOncePerChargeAndStartsEmpty) {
  start();
  play();
  for (const float strength : {1.F, 0.2F}) {
    EXPECT_FALSE(ask<msg::KickerState>().ready());
    EXPECT_THAT(kick(strength), HasSubstr("recharging"));
    bus.run_for(1s);
    EXPECT_TRUE(ask<msg::KickerState>().ready());
    EXPECT_EQ(kick(strength), "");
  }
  EXPECT_EQ(device.take_all(), "\xFF\x33");
  EXPECT_EQ(ask<msg::KickerState>().kicks(), 2U);
}

TEST_F(KickerModule, NeverKicksOutsidePlayOrOnNonsense) {
  start();
  bus.run_for(1s);
  EXPECT_EQ(kick(1), "play is stopped");
  play();
  for (const float strength : {0.F, -1.F, 1.1F, NAN}) EXPECT_THAT(kick(strength), HasSubstr("strength"));
  EXPECT_EQ(device.take_all(), "");
}

TEST_F(KickerModule, OrderThatWaitedIsNoKick) {
  settings.recharge_time = 0.05;
  start();
  play();
  bus.run_for(1s);
  msg::Kick order;
  order.set_strength(1);
  bus.freeze({1, module_id::kicker}, true);
  const Report late = give(order);
  bus.run_for(200ms);
  const Report fresh = give(order);
  const Report repeated = give(order);
  bus.freeze({1, module_id::kicker}, false);
  bus.run_for(1s);
  EXPECT_EQ(late->reason, "the order is too old");
  EXPECT_EQ(fresh->state, msgbus::OrderState::done);
  EXPECT_THAT(repeated->reason, HasSubstr("recharging"));
  EXPECT_EQ(device.take_all(), "\xFF") << "although the bus repeated each of them";
}

TEST_F(KickerModule, OrderFromBeforeTheStartOfPlayIsNoKick) {
  start();
  bus.run_for(1s);
  bus.freeze({1, module_id::kicker}, true);
  msg::Kick order;
  order.set_strength(1);
  give(order);
  play();  // urgent, so it overtakes the kick
  bus.freeze({1, module_id::kicker}, false);
  bus.run_for(1s);
  EXPECT_EQ(device.take_all(), "");
}

TEST_F(KickerModule, KicksOnlyABallThatItsSensorFeels) {
  struct Sensing : drivers::Kicker {
    bool fire(double /*strength*/) override { return true; }
    bool ball_line_is_high() override { return high; }
    bool high = true;
  };
  auto owned = std::make_unique<Sensing>();
  Sensing& sensor = *owned;
  settings.driver = "gpio";
  settings.ball_line = 4;
  settings.ball_pulls_low = true;
  start(support::standing_in<drivers::Kicker>([&](const Device&) { return std::move(owned); }));
  play();
  bus.run_for(1s);
  EXPECT_THAT(kick(1), HasSubstr("no ball"));
  sensor.high = false;
  EXPECT_TRUE(ask<msg::KickerState>().ball());
  EXPECT_EQ(kick(1), "");
}

TEST_F(KickerModule, HasNoSensorOnAPipe) {
  settings.ball_line = 4;
  start();
  play();
  bus.run_for(1s);
  EXPECT_EQ(kick(1), "");
}

TEST(PulseRange, GrowsWithStrengthUpToTheCap) {
  EXPECT_DOUBLE_EQ((drivers::PulseRange{0.01, 0.03}.seconds_for(0.5)), 0.02);
  EXPECT_EQ((drivers::PulseRange{0.01, 0.03}.seconds_for(7)), 0.03);
  EXPECT_EQ((drivers::PulseRange{0.01, 5}.seconds_for(1)), drivers::pulse_cap_seconds);
}

TEST_F(KickerModule, DeviceThatTakesNothingNeitherBlocksNorCountsAsAKick) {
  start();
  play();
  bus.run_for(1s);
  while (device.put('x')) {
  }
  EXPECT_THAT(kick(1), HasSubstr("does not respond"));
  EXPECT_TRUE(ask<msg::KickerState>().ready());
}

TEST_F(KickerModule, SaysSoIfNoneIsFitted) {
  settings.driver = "none";
  start();
  EXPECT_FALSE(ask<msg::KickerState>().fitted());
  EXPECT_EQ(kick(1), "no kicker is fitted");
}

TEST_F(KickerModule, OrdinaryFileIsNoPort) {
  settings.port = scratch.write("notes.txt", "mine");
  EXPECT_THAT(support::refusal_of([&] { start(); }), HasSubstr("not a named pipe"));
}

}  // namespace
}  // namespace oranje
