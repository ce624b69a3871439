#include <random>

#include "lift.hpp"
#include "msgbus/lockstep/lockstep_bus.hpp"
#include "msgbus/log/log_reader.hpp"
#include "msgbus/log/log_writer.hpp"
#include "msgbus/replay/replay_host.hpp"
#include "msgbus/replay/replay_link.hpp"
#include "support/scratch.hpp"

namespace lift {
namespace {

/// Its outputs depend on all that a log must hold: settings, seed, clock, orders, timers and samples.
class Hoist : public Module {
 public:
  Hoist(Node& node, const std::string& settings, std::function<int()> encoder)
      : node_{node}, encoder_{std::move(encoder)}, random_{node.seed()}, floor_{std::stoi(settings)} {
    read_encoder();
    node.on_device([this](Time) { read_encoder(); });
    node.every(30ms, [this](Time now) { go(static_cast<int>((random_() + to_ns(now)) % 7)); });
    node.on_order<Move>([this](const Move& move, Time) {
      go(move.floor());
      node_.after(50ms, [this, task = node_.start_task({})](Time) { node_.finish_task(task); });
      return Verdict::accept();
    });
  }
  ~Hoist() override { go(0); }

 private:
  void read_encoder() {
    go(node_.sample<Encoder>([this] { return make<Encoder>(encoder_()); }).ticks());
  }
  void go(int floors) { node_.publish(make<Position>(floor_ += floors)); }

  Node& node_;
  std::function<int()> encoder_;
  std::mt19937_64 random_;
  int floor_;
};

/// The hoist is killed and restarted with other settings half-way.
void record_two_lives(const std::filesystem::path& path) {
  LogWriter log{path, catalogue(), {}};
  LockstepBus bus{catalogue(), 7};
  bus.set_faults({.loss = 0.2, .duplication = 0.2, .jitter = 20ms});
  Node& sender = bus.add({2, planner});
  sender.every(70ms, [&](Time) { sender.order(make<Move>(2), {}, {{.robot = 1}}); });
  sender.subscribe<Position>([](const Position&, Time) {}, {{1, hoist}, 40ms});
  int ticks = 0;
  for (const char* settings : {"10", "20"}) {
    EventList trace;
    {
      const Hoist module{bus.add({1, hoist}, &trace, settings), settings, [&] { return ++ticks; }};
      for (int frame = 0; frame < 20; ++frame) {
        bus.signal_device({1, hoist});
        bus.run_for(45ms);
      }
      // A killed module runs no destructor, so the log ends here.
      for (const Event& event : trace.events) log.write(hoist, event);
    }
    bus.remove({1, hoist});
  }
  log.finish();
}

TEST(Replay, HostReproducesEveryOutputWithoutTheDevice) {
  const support::Scratch scratch;
  record_two_lives(scratch / "log.mcap");
  int starts = 0;
  int device_reads = 0;
  ReplayHost host{catalogue(), {1, hoist}, [&](Node& node, const std::string& settings) {
                    ++starts;
                    return std::make_unique<Hoist>(node, settings, [&] { return --device_reads; });
                  }};
  std::size_t outputs = 0;
  StepReader steps{scratch / "log.mcap", hoist};
  while (const std::optional<wire::Step> step = steps.next()) {
    std::vector<Event> recorded;
    std::ranges::copy_if(step->events(), std::back_inserter(recorded), &Event::has_produced);
    ASSERT_EQ(bytes_of(host.step(*step).events()), bytes_of(recorded)) << step->DebugString();
    outputs += recorded.size();
  }
  EXPECT_EQ(starts, 2);
  EXPECT_EQ(device_reads, 0);
  EXPECT_GT(outputs, 100U);
}

TEST(Replay, LinkCarriesStepsOfAnySizeBothWays) {
  const std::string bus = support::unique_bus();
  ReplayLink feeder{claim(bus, {1, first_tool}), hoist};
  EXPECT_FALSE(feeder.send({}));
  ReplayLink module{claim(bus, {1, hoist}), first_tool};
  const auto in_time = [give_up = monotonic_now() + patience] { return monotonic_now() < give_up; };
  for (const std::size_t size : {0, 7990, 1'000'000, 8200}) {
    wire::Step step;
    if (size > 0) step.add_events()->mutable_sample()->set_payload(std::string(size, 'x'));
    ASSERT_TRUE(feeder.send(step));
    ASSERT_TRUE(module.send(module.receive(in_time).value()));
    EXPECT_TRUE(feeder.receive(in_time).value().SerializeAsString() == step.SerializeAsString()) << size;
  }
  EXPECT_FALSE(module.receive([] { return false; }));
}

}  // namespace
}  // namespace lift
