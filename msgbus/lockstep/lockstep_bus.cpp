#include "msgbus/lockstep/lockstep_bus.hpp"

#include <stdexcept>

#include "msgbus/udp/datagram.hpp"

namespace msgbus {

LockstepBus::LockstepBus(const Catalogue& catalogue, std::uint64_t seed, Time start)
    : catalogue_{catalogue}, random_{seed}, now_{start} {}

std::pair<LockstepBus::Slot&, Birth> LockstepBus::make_slot(Address address, std::string settings) {
  const auto [entry, is_new] = slots_.try_emplace(address);
  if (!is_new) throw std::logic_error{catalogue_.module_name(address.module) + " is already running"};
  Slot& slot = entry->second;
  slot.clock_offset = clock_offsets_[address.robot];
  return {slot, {now_ + slot.clock_offset, ++last_incarnation_, random_(), std::move(settings)}};
}

void LockstepBus::add_guest(Address address, Guest guest, Tracer* tracer, std::string settings) {
  const auto [slot, birth] = make_slot(address, std::move(settings));
  slot.guest = std::move(guest);
  slot.guest_tracer = tracer;
  Event start;
  start.mutable_start()->set_incarnation(birth.incarnation);
  start.mutable_start()->set_seed(birth.seed);
  start.mutable_start()->set_settings(birth.settings);
  step_guest(slot, std::move(start));
}

void LockstepBus::step_guest(Slot& slot, Event cause) {
  cause.set_time_ns(to_ns(now_ + slot.clock_offset));
  wire::Step step;
  *step.add_events() = std::move(cause);
  const wire::Step result = slot.guest(step);
  slot.guest_deadline = time_from_ns(result.next_deadline_ns());
  if (slot.guest_tracer != nullptr) {
    slot.guest_tracer->record(step.events(0));
    for (const Event& event : result.events()) slot.guest_tracer->record(event);
  }
  for (const Envelope& envelope : result.sent()) send(envelope);
}

void LockstepBus::wake(Slot& slot, Event::Wake cause) {
  if (slot.node) return slot.node->wake(cause, now_ + slot.clock_offset);
  Event event;
  event.set_wake(cause);
  step_guest(slot, std::move(event));
}

Node& LockstepBus::add(Address address, Tracer* tracer, std::string settings) {
  const auto [slot, birth] = make_slot(address, std::move(settings));
  slot.node = std::make_unique<Node>(catalogue_, address, birth, static_cast<Transport&>(*this), tracer);
  return *slot.node;
}

void LockstepBus::remove(Address address) {
  slots_.erase(address);
  // A successor tells its predecessor's orders by their time, so it must be born after them.
  advance_clocks(now_ + Duration{1});
}

void LockstepBus::freeze(Address address, bool frozen) { slots_.at(address).frozen = frozen; }
void LockstepBus::signal_device(Address address) { slots_.at(address).device_ready = true; }

void LockstepBus::set_radio_working(RobotId robot, bool working) {
  if (working) {
    without_radio_.erase(robot);
  } else {
    without_radio_.insert(robot);
  }
}

double LockstepBus::chance() { return static_cast<double>(random_() >> 11U) * 0x1p-53; }

void LockstepBus::send(const Envelope& envelope) {
  if (envelope.to_robot() == envelope.from_robot()) {
    enqueue(envelope);
    return;
  }
  if (without_radio_.contains(static_cast<RobotId>(envelope.from_robot()))) return;
  radio_bytes_ += keyed_overhead_bytes + envelope.ByteSizeLong();
  for (const auto& [address, slot] : slots_) {
    const bool addressed = envelope.to_robot() == every_robot || envelope.to_robot() == address.robot;
    if (addressed && address.module == envelope.to_module() && address.robot != envelope.from_robot()) {
      transmit(envelope, address.robot);
    }
  }
}

void LockstepBus::transmit(Envelope envelope, RobotId to) {
  if (without_radio_.contains(to)) return;
  envelope.set_to_robot(to);
  for (int copies = chance() < faults_.duplication ? 2 : 1; copies > 0; --copies) {
    if (chance() < faults_.loss) continue;
    in_the_air_.emplace(now_ + faults_.delay + seconds(chance() * to_seconds(faults_.jitter)), envelope);
  }
}

void LockstepBus::enqueue(const Envelope& envelope) {
  const auto found = slots_.find(receiver_of(envelope));
  if (found == slots_.end()) return;
  Slot& slot = found->second;
  const std::size_t bytes = envelope.ByteSizeLong();
  const bool urgent = is_urgent(envelope, catalogue_);
  while (slot.queued_bytes + bytes > queue_capacity_bytes) {
    if (!urgent) return;
    std::deque<Envelope>& victims = slot.ordinary.empty() ? slot.urgent : slot.ordinary;
    slot.queued_bytes -= victims.front().ByteSizeLong();
    victims.pop_front();
  }
  slot.queued_bytes += bytes;
  (urgent ? slot.urgent : slot.ordinary).push_back(envelope);
}

bool LockstepBus::step(Slot& slot) {
  if (slot.frozen) return false;
  const Time local_now = now_ + slot.clock_offset;
  std::deque<Envelope>& queue = slot.urgent.empty() ? slot.ordinary : slot.urgent;
  if (!queue.empty()) {
    const Envelope envelope = std::move(queue.front());
    queue.pop_front();
    slot.queued_bytes -= envelope.ByteSizeLong();
    if (slot.node) {
      slot.node->deliver(envelope, local_now);
    } else {
      Event event;
      *event.mutable_consumed() = envelope;
      step_guest(slot, std::move(event));
    }
  } else if (slot.device_ready) {
    slot.device_ready = false;
    wake(slot, Event::DEVICE);
  } else if (slot.next_deadline() <= local_now) {
    wake(slot, Event::TIMER);
  } else {
    return false;
  }
  return true;
}

void LockstepBus::run_until(Time end) {
  while (true) {
    while (!in_the_air_.empty() && in_the_air_.begin()->first <= now_) {
      enqueue(in_the_air_.extract(in_the_air_.begin()).mapped());
    }
    bool busy = false;
    for (auto& [address, slot] : slots_) {
      while (step(slot)) busy = true;
    }
    if (busy) continue;

    Time next = in_the_air_.empty() ? never : in_the_air_.begin()->first;
    for (const auto& [address, slot] : slots_) {
      const Time deadline = slot.next_deadline();
      if (!slot.frozen && deadline != never) next = std::min(next, deadline - slot.clock_offset);
    }
    if (next > end) break;
    now_ = next;
  }
  advance_clocks(end);
}

void LockstepBus::advance_clocks(Time to) {
  now_ = std::max(now_, to);
  // Calls made between runs take the node's clock as it stands, so bring it up to date.
  for (auto& [address, slot] : slots_) {
    if (slot.node && !slot.frozen) slot.node->advance_clock(now_ + slot.clock_offset);
  }
}

}  // namespace msgbus
