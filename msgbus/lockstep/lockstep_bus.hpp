#pragma once

#include <deque>
#include <map>
#include <memory>
#include <random>
#include <set>
#include <string>

#include "msgbus/lockstep/radio_model.hpp"
#include "msgbus/node.hpp"

namespace msgbus {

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

  void set_faults(const RadioFaults& faults) { radio_.faults = faults; }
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
  /// Letters are used again, and with them the room for their payloads.
  struct Letter {
    std::unique_ptr<Envelope> envelope;
    std::size_t bytes = 0;
  };
  struct Slot {
    Time next_deadline() const { return frozen || *deadline == never ? never : *deadline - clock_offset; }

    const Time* deadline = &guest_deadline;
    Duration clock_offset{};
    std::size_t queued_bytes = 0;
    bool frozen = false;
    bool device_ready = false;
    std::unique_ptr<Node> node;
    Guest guest;
    Tracer* guest_tracer = nullptr;
    Time guest_deadline = never;
    std::deque<Letter> urgent;
    std::deque<Letter> ordinary;
  };
  std::pair<Slot&, Birth> make_slot(Address address, std::string settings);
  void wake(Slot& slot, Event::Wake cause);
  void step_guest(Slot& slot, Event cause);
  void send(const Envelope& envelope) override;
  Letter letter_with(const Envelope& envelope);
  void transmit(const Envelope& envelope, RobotId to);
  void enqueue(Letter letter);
  void step(Slot& slot);
  void list_slots();
  void advance_clocks(Time to);

  const Catalogue& catalogue_;
  std::mt19937_64 random_;
  Time now_;
  RadioModel radio_;
  std::set<RobotId> without_radio_;
  std::map<RobotId, Duration> clock_offsets_;
  std::map<Address, Slot> slots_;
  std::vector<Slot*> in_turn_;  ///< the same, quicker to go through
  std::multimap<Time, Letter> in_the_air_;
  std::vector<std::unique_ptr<Envelope>> spare_envelopes_;
  std::uint64_t last_incarnation_ = 0;
  std::uint64_t radio_bytes_ = 0;
};

}  // namespace msgbus
