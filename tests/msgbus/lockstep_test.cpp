#include <rapidcheck.h>

#include <deque>
#include <map>
#include <random>

#include "lift.hpp"
#include "msgbus/lockstep/lockstep_bus.hpp"

namespace lift {
namespace {

/// A planner orders hoists on its own and another robot about, while they stall and restart.
class Ordeal {
 public:
  static constexpr Duration timeout = 200ms;
  struct Fate {
    Time given;
    std::vector<Time> begun;
    Reports reports;
  };
  std::deque<Fate> fates;
  EventList trace;

  Ordeal(std::uint64_t seed, const RadioFaults& faults, Duration clock_offset) : bus_{catalogue(), seed} {
    bus_.set_faults(faults);
    bus_.set_clock_offset(1, 1h);
    bus_.set_clock_offset(2, 1h + clock_offset);
    Node& sender = bus_.add({1, planner}, &trace);
    start_hoist(1);
    start_hoist(2);
    std::mt19937_64 random{seed};
    for (int turn = 0; turn < 80; ++turn) {
      const auto robot = static_cast<RobotId>(1 + random() % 2);
      const auto action = random() % 8;
      if (action == 0) {
        bus_.remove({robot, hoist});
        start_hoist(robot);
      } else if (action == 1) {
        bus_.freeze({robot, hoist}, random() % 2 == 0);
      } else {
        const Move move = make<Move>(static_cast<int>(fates.size()));
        sender.order(move, fates.emplace_back(Fate{bus_.now()}).reports.handler(),
                     {{.robot = robot}, timeout});
      }
      bus_.run_for(20ms * (random() % 4));
    }
    for (const RobotId robot : {1, 2}) bus_.freeze({robot, hoist}, false);
    bus_.run_for(5s);
  }

 private:
  void start_hoist(RobotId robot) {
    Node& node = bus_.add({robot, hoist});
    node.on_order<Move>([this, &node](const Move& move, Time) {
      fates.at(move.floor()).begun.push_back(bus_.now());
      if (move.floor() % 2 == 1) {
        node.after(500ms, [&node, task = node.start_task({})](Time) { node.finish_task(task); });
      }
      return Verdict::accept();
    });
  }

  LockstepBus bus_;
};

TEST(Lockstep, OrdersRunAtMostOnceAndInTimeAndEndInOneReport) {
  int done = 0;
  int failed = 0;
  EXPECT_TRUE(rc::check([&](std::uint64_t seed) {
    const RadioFaults faults{.loss = *rc::gen::inRange(0, 60) / 100.0,
                             .duplication = *rc::gen::inRange(0, 100) / 100.0,
                             .jitter = 1ms * *rc::gen::inRange(0, 400)};
    const Ordeal ordeal{seed, faults, 1s * *rc::gen::inRange(-3000, 3000)};
    for (const Ordeal::Fate& fate : ordeal.fates) {
      const std::vector<OrderState>& states = fate.reports.states;
      RC_ASSERT(fate.reports.ended());
      RC_ASSERT(states.size() == (states.front() == OrderState::started ? 2U : 1U));
      RC_ASSERT(fate.begun.size() <= 1U);
      const bool obeyed = states.front() == OrderState::started || states.back() == OrderState::done;
      RC_ASSERT(!obeyed || !fate.begun.empty());
      for (const Time begun : fate.begun) RC_ASSERT((begun - fate.given).count() < Ordeal::timeout.count());
      ++(states.back() == OrderState::done ? done : failed);
    }
  }));
  EXPECT_GT(done, 0);
  EXPECT_GT(failed, 0);
}

TEST(Lockstep, SameSeedGivesTheSameRun) {
  const auto run = [](std::uint64_t seed) {
    return bytes_of(Ordeal{seed, {.loss = 0.3, .duplication = 0.3, .jitter = 50ms}, 5s}.trace.events);
  };
  EXPECT_TRUE(run(1) == run(1));
  EXPECT_FALSE(run(1) == run(2));
}

TEST(Lockstep, RestartInTheInstantOfAnOrderDoesNotRepeatIt) {
  LockstepBus bus{catalogue(), 1};
  int obeyed = 0;
  const auto start_hoist = [&] {
    bus.add({1, hoist}).on_order<Move>([&](const Move&, Time) {
      ++obeyed;
      return Verdict::accept();
    });
  };
  Node& sender = bus.add({1, planner});
  start_hoist();
  sender.order(Move{});
  // The stalled sender repeats the order before it reads the reply.
  bus.freeze({1, planner}, true);
  bus.run_for(0s);
  bus.remove({1, hoist});
  start_hoist();
  bus.run_for(200ms);
  bus.freeze({1, planner}, false);
  bus.run_for(1s);
  EXPECT_EQ(obeyed, 1);
}

TEST(Lockstep, RenewalsKeepALongOrderAndASubscriptionAlive) {
  LockstepBus bus{catalogue(), 1};
  Node& sender = bus.add({1, planner});
  Node& receiver = bus.add({2, hoist});
  receiver.on_order<Move>([&](const Move&, Time) {
    receiver.start_task([](Time) { ADD_FAILURE() << "abandoned"; });
    return Verdict::accept();
  });
  receiver.publish(Position{});
  Reports reports;
  int notified = 0;
  sender.order(Move{}, reports.handler(), {{.robot = 2}});
  sender.subscribe<Position>([&](const Position&, Time) { ++notified; }, {{2, hoist}, 100ms});
  bus.run_for(10s + 50ms);
  EXPECT_THAT(reports.states, ElementsAre(OrderState::started));
  EXPECT_EQ(notified, 101);
}

TEST(Lockstep, DeadSubscribersLeaseRunsOut) {
  for (const Duration period : {Duration{}, Duration{100ms}}) {
    LockstepBus bus{catalogue(), 1};
    Node& publisher = bus.add({2, hoist});
    publisher.every(100ms, [&](Time) { publisher.publish(Position{}); });
    bus.add({1, planner}).subscribe<Position>([](const Position&, Time) {}, {{2, hoist}, period});
    bus.run_for(1s);
    bus.remove({1, planner});
    const std::uint64_t at_death = bus.radio_bytes();
    bus.run_for(2s);
    const std::uint64_t after_lease = bus.radio_bytes();
    bus.run_for(2s);
    EXPECT_GT(after_lease, at_death);
    EXPECT_EQ(bus.radio_bytes(), after_lease);
  }
}

TEST(Radio, LosesItsShareInBurstsAndDelaysTheRestWithinItsBounds) {
  using namespace std::chrono_literals;
  msgbus::RadioModel radio{1, {.delay = 5ms, .jitter = 75ms, .burst_loss = 0.1}};
  constexpr int datagrams = 200'000;
  int lost = 0;
  int bursts = 0;
  bool was_lost = false;
  for (int i = 0; i < datagrams; ++i) {
    const msgbus::Time now{i * 10ms};
    const std::optional<msgbus::Time> arrival = radio.arrival(1, 2, now);
    ASSERT_TRUE(!arrival || (*arrival >= now + 5ms && *arrival <= now + 80ms));
    lost += arrival ? 0 : 1;
    bursts += !arrival && !was_lost ? 1 : 0;
    was_lost = !arrival;
  }
  EXPECT_NEAR(lost, 0.1 * datagrams, 0.01 * datagrams);
  EXPECT_NEAR(lost, 21 * bursts, 3 * bursts);
}

}  // namespace
}  // namespace lift
