#include "msgbus/protocol/port.hpp"

#include <stdexcept>

namespace msgbus::protocol {
namespace {

void require_kind(const Topic& topic, std::initializer_list<Kind> kinds) {
  if (std::ranges::find(kinds, topic.kind) == kinds.end()) {
    throw std::logic_error{topic.name() + " is of kind " + std::string{to_string(topic.kind)} + ", not " +
                           std::string{to_string(*kinds.begin())}};
  }
}

/// An event that points at an envelope, since a copy would cost more than the recording of it.
struct BorrowingEvent {
  explicit BorrowingEvent(Time now) { event.set_time_ns(to_ns(now)); }
  ~BorrowingEvent() {
    event.unsafe_arena_release_consumed();
    event.unsafe_arena_release_produced();
  }
  Event event;
};

}  // namespace

Port::Port(const Catalogue& catalogue, Address self, const Birth& birth, Transport& transport, Tracer* tracer)
    : catalogue_{catalogue},
      self_{self},
      incarnation_{birth.incarnation},
      born_{birth.time},
      now_{birth.time},
      transport_{transport},
      tracer_{tracer} {}

TimerId Port::after(Duration delay, TimeHandler handler) {
  return timers_.add(now_ + std::max(delay, Duration{1}), Duration::zero(), std::move(handler));
}

TimerId Port::every(Duration period, TimeHandler handler) {
  if (period <= Duration::zero()) throw std::logic_error{"a timer's period must be positive"};
  return timers_.add(now_ + period, period, std::move(handler));
}

Address Port::resolve(const Topic& topic, std::initializer_list<Kind> kinds, const Target& target) const {
  require_kind(topic, kinds);
  const Address to{target.robot.value_or(self_.robot), target.module.value_or(topic.owner)};
  if (to.module == any_module) throw std::logic_error{"each module has " + topic.name() + ": name one"};
  if (topic.owner != any_module && to.module != topic.owner) {
    throw std::logic_error{topic.name() + " belongs to " + catalogue_.module_name(topic.owner)};
  }
  if (!catalogue_.may_address(self_.module, to.module)) {
    throw std::logic_error{catalogue_.module_name(self_.module) + " may not address " +
                           catalogue_.module_name(to.module) + ", which is in a higher layer"};
  }
  if (to.robot == every_robot) throw std::logic_error{"only a broadcast goes to every robot"};
  if (to.robot != self_.robot && topic.reach != Reach::team) {
    throw std::logic_error{topic.name() + " does not travel between robots"};
  }
  return to;
}

void Port::require_own(const Topic& topic, std::initializer_list<Kind> kinds) const {
  require_kind(topic, kinds);
  if (topic.owner != any_module && topic.owner != self_.module) {
    throw std::logic_error{topic.name() + " belongs to " + catalogue_.module_name(topic.owner)};
  }
}

std::optional<std::string> Port::objection_to(const Envelope& request) const {
  const Topic* topic = catalogue_.find_topic(request.topic());
  const Address from = sender_of(request);
  if (topic == nullptr) return "unknown message";
  if (!catalogue_.may_address(from.module, self_.module)) return "a lower layer may not start a conversation";
  if (from.robot != self_.robot && topic->reach != Reach::team) return "not accepted from another robot";
  return std::nullopt;
}

void Port::require_fit(const Topic& topic, const std::string& payload) {
  const std::size_t limit = topic.reach == Reach::team ? max_team_payload_bytes : max_local_payload_bytes;
  if (payload.size() > limit) {
    throw std::length_error{topic.name() + " has " + std::to_string(payload.size()) +
                            " bytes; the limit is " + std::to_string(limit)};
  }
}

void Port::require_span(const Topic& topic, Duration span) {
  if (span < Duration::zero() || span > longest_span) {
    throw std::invalid_argument{"a time-out or period for " + topic.name() +
                                " must be between 0 and 24 hours"};
  }
}

std::string Port::describe(Address address) const {
  return catalogue_.module_name(address.module) + " on robot " + std::to_string(address.robot);
}

Envelope Port::make(Envelope::Kind kind, std::uint32_t topic, Address to, std::uint64_t id) const {
  Envelope envelope;
  envelope.set_kind(kind);
  envelope.set_topic(topic);
  set_sender(envelope, self_);
  set_receiver(envelope, to);
  envelope.set_incarnation(incarnation_);
  envelope.set_id(id);
  envelope.set_sent_ns(to_ns(now_));
  return envelope;
}

Envelope Port::reply_to(const Envelope& request, Envelope::Kind kind) const {
  Envelope reply = make(kind, request.topic(), sender_of(request), request.id());
  reply.set_peer_incarnation(request.incarnation());
  return reply;
}

void Port::send(const Envelope& envelope) {
  log_produced(envelope);
  transport_.send(envelope);
}

void Port::log_produced(const Envelope& envelope) {
  if (tracer_ == nullptr) return;
  BorrowingEvent borrowing{now_};
  borrowing.event.unsafe_arena_set_allocated_produced(const_cast<Envelope*>(&envelope));
  tracer_->record(borrowing.event);
}

void Port::log_consumed(const Envelope& envelope) {
  if (tracer_ == nullptr) return;
  BorrowingEvent borrowing{now_};
  borrowing.event.unsafe_arena_set_allocated_consumed(const_cast<Envelope*>(&envelope));
  tracer_->record(borrowing.event);
}

Duration repeat_period(Duration timeout) {
  using std::chrono::milliseconds;
  return std::clamp<Duration>(timeout / 4, milliseconds{1}, milliseconds{250});
}

}  // namespace msgbus::protocol
