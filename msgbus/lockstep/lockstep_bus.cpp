#include "msgbus/lockstep/lockstep_bus.hpp"

#include <stdexcept>
#include <utility>

#include "msgbus/udp/datagram.hpp"

namespace msgbus {

LockstepBus::LockstepBus(const Catalogue& catalogue, std::uint64_t seed, Time start)
    : catalogue_{catalogue}, random_{seed}, now_{start}, radio_{~seed} {}

void LockstepBus::list_slots() {
  in_turn_.clear();
  for (auto& [address, slot] : slots_) in_turn_.push_back(&slot);
}

std::pair<LockstepBus::Slot&, Birth> LockstepBus::make_slot(Address address, std::string settings) {
  const auto [entry, is_new] = slots_.try_emplace(address);
  if (!is_new) throw std::logic_error{catalogue_.module_name(address.module) + " is already running"};
  list_slots();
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
  slot.deadline = &slot.node->next_deadline();
  return *slot.node;
}

void LockstepBus::remove(Address address) {
  slots_.erase(address);
  list_slots();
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

LockstepBus::Letter LockstepBus::letter_with(const Envelope& envelope) {
  if (spare_envelopes_.empty()) spare_envelopes_.push_back(std::make_unique<Envelope>());
  Letter letter{std::move(spare_envelopes_.back()), envelope.ByteSizeLong()};
  spare_envelopes_.pop_back();
  *letter.envelope = envelope;
  return letter;
}

void LockstepBus::send(const Envelope& envelope) {
  if (envelope.to_robot() == envelope.from_robot()) return enqueue(letter_with(envelope));
  if (without_radio_.contains(static_cast<RobotId>(envelope.from_robot()))) return;
  radio_bytes_ += keyed_overhead_bytes + envelope.ByteSizeLong();
  for (const auto& [robot, offset] : clock_offsets_) {
    const bool addressed = envelope.to_robot() == every_robot || envelope.to_robot() == robot;
    if (addressed && robot != envelope.from_robot()) transmit(envelope, robot);
  }
}

void LockstepBus::transmit(const Envelope& envelope, RobotId to) {
  if (without_radio_.contains(to) || !slots_.contains({to, receiver_of(envelope).module})) return;
  for (int copies = radio_.copies(); copies > 0; --copies) {
    if (const std::optional<Time> arrival = radio_.arrival(sender_of(envelope).robot, to, now_))
      in_the_air_.emplace(*arrival, letter_with(envelope))->second.envelope->set_to_robot(to);
  }
}

void LockstepBus::enqueue(Letter letter) {
  const auto found = slots_.find(receiver_of(*letter.envelope));
  if (found == slots_.end()) return spare_envelopes_.push_back(std::move(letter.envelope));
  Slot& slot = found->second;
  const bool urgent = is_urgent(*letter.envelope, catalogue_);
  while (slot.queued_bytes + letter.bytes > queue_capacity_bytes) {
    if (!urgent) return;
    std::deque<Letter>& victims = slot.ordinary.empty() ? slot.urgent : slot.ordinary;
    slot.queued_bytes -= victims.front().bytes;
    victims.pop_front();
  }
  slot.queued_bytes += letter.bytes;
  (urgent ? slot.urgent : slot.ordinary).push_back(std::move(letter));
}

void LockstepBus::step(Slot& slot) {
  if (slot.queued_bytes == 0)
    return wake(slot, std::exchange(slot.device_ready, false) ? Event::DEVICE : Event::TIMER);
  std::deque<Letter>& queue = slot.urgent.empty() ? slot.ordinary : slot.urgent;
  Letter letter = std::move(queue.front());
  queue.pop_front();
  slot.queued_bytes -= letter.bytes;
  if (slot.node) {
    slot.node->deliver(*letter.envelope, now_ + slot.clock_offset);
  } else {
    Event event;
    *event.mutable_consumed() = *letter.envelope;
    step_guest(slot, std::move(event));
  }
  spare_envelopes_.push_back(std::move(letter.envelope));
}

void LockstepBus::run_until(Time end) {
  while (true) {
    while (!in_the_air_.empty() && in_the_air_.begin()->first <= now_)
      enqueue(std::move(in_the_air_.extract(in_the_air_.begin()).mapped()));
    bool busy = false;
    Time next = in_the_air_.empty() ? never : in_the_air_.begin()->first;
    // NOLINTNEXTLINE(modernize-loop-convert): a step may add a node
    for (std::size_t turn = 0; turn < in_turn_.size(); ++turn) {
      Slot& slot = *in_turn_[turn];
      while (!slot.frozen && (slot.queued_bytes > 0 || slot.device_ready || slot.next_deadline() <= now_)) {
        step(slot);
        busy = true;
      }
      next = std::min(next, slot.next_deadline());
    }
    if (busy) continue;
    if (next > end) break;
    now_ = next;
  }
  advance_clocks(end);
}

void LockstepBus::advance_clocks(Time to) {
  now_ = std::max(now_, to);
  // Calls made between runs take the node's clock as it stands, so bring it up to date.
  for (Slot* slot : in_turn_) {
    if (slot->node && !slot->frozen) slot->node->advance_clock(now_ + slot->clock_offset);
  }
}

}  // namespace msgbus
