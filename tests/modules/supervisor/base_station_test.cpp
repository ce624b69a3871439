#include <gmock/gmock.h>

#include "apps/standing_command.hpp"
#include "host/program.hpp"
#include "oranje/messages/devices.pb.h"
#include "supervisor/game_keeper.hpp"
#include "support/bench.hpp"

namespace oranje {
namespace {

using namespace std::chrono_literals;

class BaseStation : public testing::Test, protected support::Bench {
 protected:
  using Referee = msg::RefereeCommand;

  void start(Duration timeout) {
    keeper.emplace(bus.add({1, module_id::supervisor}), supervised_modules({}), timeout);
  }
  /// Over the network.
  void send(Referee::Command command, bool standing, Duration span, float age = 0) {
    Referee order;
    order.set_age(age);
    order.set_serial(static_cast<std::uint32_t>(age));
    order.set_command(command);
    order.set_standing(standing);
    const auto once = [&](Time) { far_tool.order(order, {}, {.to = {.robot = 1}}); };
    once({});
    const msgbus::TimerId repeats = standing ? far_tool.every(200ms, once) : 0;
    bus.run_for(span);
    far_tool.cancel_timer(repeats);
  }
  bool playing() const { return keeper->state().phase() == msg::GameState::PLAYING; }

  msgbus::Node& far_tool = bus.add({100, msgbus::first_tool});
  std::optional<GameKeeper> keeper;
};

TEST_F(BaseStation, ItsSilenceStopsPlayUntilItReturns) {
  start(2s);
  EXPECT_FALSE(playing());
  send(Referee::START, true, 100ms);
  const std::int64_t since = keeper->state().since_ns();
  send(Referee::START, true, 10s);
  EXPECT_EQ(keeper->state().since_ns(), since) << "a repeat is no new command";
  bus.run_for(1700ms);
  EXPECT_TRUE(playing());
  bus.run_for(400ms);
  EXPECT_FALSE(playing());
  EXPECT_TRUE(keeper->has_lost_base_station());
  send(Referee::START, true, 100ms);
  EXPECT_TRUE(playing());
  EXPECT_FALSE(keeper->has_lost_base_station());
}

TEST_F(BaseStation, BarredRobotStandsAndThenFollowsTheStationButNoEarlierHand) {
  start(0s);
  for (const bool standing : {false, true}) {
    send(Referee::START, standing, 100ms);
    ASSERT_TRUE(playing());
    keeper->bar_play("it has a twin", bus.now());
    EXPECT_FALSE(playing());
    send(Referee::START, false, 100ms);
    if (standing) send(Referee::START, true, 1s);
    EXPECT_FALSE(playing());
    keeper->bar_play("", bus.now());
    if (standing) send(Referee::START, true, 100ms);
    EXPECT_EQ(playing(), standing);
  }
}

TEST_F(BaseStation, IsHeardOnASlowNetworkAndNoOldStartUndoesItsStop) {
  bus.set_faults({.loss = 0.1, .jitter = 300ms});
  start(2s);
  Referee command;
  StandingCommand standing{far_tool, {.robot = 1}};
  far_tool.every(StandingCommand::period, [&](Time) { standing.repeat(command); });
  const auto changes_within = [&](Duration span) {
    int changes = 0;
    for (const Time end = bus.now() + span; bus.now() < end;) {
      const bool was_playing = playing();
      bus.run_for(1ms);
      if (playing() != was_playing) ++changes;
    }
    return changes;
  };
  for (int round = 0; round < 40; ++round) {
    command.set_command(Referee::START);
    bus.run_for(2s);
    ASSERT_TRUE(playing());
    EXPECT_EQ(changes_within(3s), 0);
    command.set_command(Referee::STOP);
    EXPECT_EQ(changes_within(2s), 1);
  }
}

// An order to another robot is a question for its clock, the answer, and the order itself.
TEST_F(BaseStation, AStartOnItsWayDoesNotUndoAStopThatASlowAnswerDatedEarlier) {
  start(2s);
  StandingCommand standing{far_tool, {.robot = 1}};
  const auto call = [&](Referee::Command word, Duration answer_takes, Duration order_takes) {
    Referee command;
    command.set_command(word);
    bus.set_faults({.delay = 2ms});
    standing.repeat(command);
    bus.run_for(1ms);
    bus.set_faults({.delay = answer_takes});
    bus.run_for(2ms);
    bus.set_faults({.delay = order_takes});
    bus.run_for(answer_takes);
  };
  call(Referee::START, 2ms, 2ms);
  bus.run_for(500ms);
  ASSERT_TRUE(playing());
  call(Referee::START, 2ms, 300ms);
  call(Referee::STOP, 40ms, 2ms);
  bus.run_for(10ms);
  ASSERT_FALSE(playing());
  bus.run_for(500ms);
  EXPECT_FALSE(playing());
}

TEST_F(BaseStation, AStartWhoseFirstPacketWasLostDoesNotUndoALaterStop) {
  start(2s);
  bus.set_faults({.loss = 1});
  send(Referee::START, false, 50ms);
  bus.set_faults({});
  send(Referee::STOP, false, 1s);
  EXPECT_FALSE(playing());
}

TEST_F(BaseStation, TimeOutCanBeTurnedOff) {
  start({});
  send(Referee::START, true, 1s);
  bus.run_for(60s);
  EXPECT_TRUE(playing());
}

TEST_F(BaseStation, CommandByHandNeedsNone) {
  start(2s);
  send(Referee::START, false, 60s);
  EXPECT_TRUE(playing());
}

TEST_F(BaseStation, StopByHandHoldsUntilItsNextCommand) {
  start(2s);
  send(Referee::START, true, 1s);
  send(Referee::STOP, false, 100ms);
  send(Referee::START, true, 1s);
  EXPECT_FALSE(playing());
  bus.run_for(5s);
  send(Referee::START, true, 1s);
  EXPECT_FALSE(playing());
  send(Referee::OWN_KICKOFF, true, 1s);
  send(Referee::START, true, 1s);
  EXPECT_TRUE(playing());
}

TEST_F(BaseStation, StopOrderHoldsThroughItsRepeatsItsReturnAndItsRestart) {
  start(2s);
  send(Referee::START, true, 1s);
  msg::Halted halted;
  halted.set_time_ns(msgbus::to_ns(bus.now()));
  bus.add({1, module_id::motion}).publish(halted);
  send(Referee::START, true, 2s);
  EXPECT_FALSE(playing());
  bus.run_for(5s);
  send(Referee::START, true, 1s);
  EXPECT_FALSE(playing());
  send(Referee::START, true, 1s, 30);
  EXPECT_FALSE(playing()) << "that start came before the stop";
  send(Referee::PARK, true, 1s);
  EXPECT_EQ(keeper->state().phase(), msg::GameState::STOPPED);
  EXPECT_TRUE(keeper->state().held());
  send(Referee::START, true, 1s);
  EXPECT_TRUE(playing());
}

}  // namespace
}  // namespace oranje
