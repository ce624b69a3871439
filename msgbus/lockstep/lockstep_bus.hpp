#pragma once

#include <deque>
#include <map>
#include <memory>
#include <random>
#include <set>
#include <string>

#include "msgbus/node.hpp"

namespace msgbus {

/// What happens to a datagram between two robots.
struct RadioFaults {
  double loss = 0;
  double duplication = 0;
  Duration delay = std::chrono::milliseconds{2};
  Duration jitter{};  ///< extra delay, up to this much; it reorders
};

/// A whole team's bus in one thread on a virtual clock. The same seed gives the same run.
/// Queues have the kernel's size, and messages on a robot take no time.
class LockstepBus : private Transport {
 public:
  LockstepBus(const Catalogue& catalogue, std::uint64_t seed, Time start = time_from_ns(1'000'000'000));

  /// The node lives until it is removed. Throws std::logic_error if the address is taken.
  Node& add(Address address, Tracer* tracer = nullptr, std::string settings = {});
  /// A module in another process: it takes a step, and returns what a ReplayHost does in lockstep.
  using Guest = std::function<wire::Step(const wire::Step&)>;
  void add_guest(Address address, Guest guest, Tracer* tracer, std::string settings);
  /// As if the process were killed, which takes a nanosecond. Call between runs.
  void remove(Address address);
  /// As if the process were stopped: it takes no step, and its queue fills.
  void freeze(Address address, bool frozen);
  void signal_device(Address address);

  void set_faults(const RadioFaults& faults) { faults_ = faults; }
  /// Without its radio a robot neither hears its team-mates nor is heard.
  void set_radio_working(RobotId robot, bool working);
  /// Sets one robot's clock ahead of the bus's own. Call before adding its nodes.
  void set_clock_offset(RobotId robot, Duration offset) { clock_offsets_[robot] = offset; }

  void run_until(Time end);
  void run_for(Duration span) { run_until(now_ + span); }
  Time now() const { return now_; }
  /// UDP payload that the robots have sent.
  std::uint64_t radio_bytes() const { return radio_bytes_; }

 private:
  struct Slot {
    Time next_deadline() const { return node ? node->next_deadline() : guest_deadline; }

    std::unique_ptr<Node> node;
    Guest guest;
    Tracer* guest_tracer = nullptr;
    Time guest_deadline = never;
    Duration clock_offset{};
    std::deque<Envelope> urgent;
    std::deque<Envelope> ordinary;
    std::size_t queued_bytes = 0;
    bool frozen = false;
    bool device_ready = false;
  };
  std::pair<Slot&, Birth> make_slot(Address address, std::string settings);
  void wake(Slot& slot, Event::Wake cause);
  void step_guest(Slot& slot, Event cause);
  void send(const Envelope& envelope) override;
  void transmit(Envelope envelope, RobotId to);
  void enqueue(const Envelope& envelope);
  bool step(Slot& slot);
  void advance_clocks(Time to);
  double chance();

  const Catalogue& catalogue_;
  std::mt19937_64 random_;
  Time now_;
  RadioFaults faults_;
  std::set<RobotId> without_radio_;
  std::map<RobotId, Duration> clock_offsets_;
  std::map<Address, Slot> slots_;
  std::multimap<Time, Envelope> in_the_air_;
  std::uint64_t last_incarnation_ = 0;
  std::uint64_t radio_bytes_ = 0;
};

}  // namespace msgbus
