#pragma once

#include <algorithm>
#include <initializer_list>
#include <map>
#include <optional>
#include <string>

#include "msgbus/node.hpp"
#include "msgbus/protocol/timers.hpp"

namespace msgbus::protocol {

/// What the protocols of one node share: its identity, clock, timers, rules and way out.
class Port {
 public:
  Port(const Catalogue& catalogue, Address self, const Birth& birth, Transport& transport, Tracer* tracer);

  const Catalogue& catalogue() const { return catalogue_; }
  Address self() const { return self_; }
  std::uint64_t incarnation() const { return incarnation_; }
  Time born() const { return born_; }
  Time now() const { return now_; }
  void set_now(Time now) { now_ = std::max(now_, now); }
  std::uint64_t next_id() { return ++last_id_; }

  Timers& timers() { return timers_; }
  TimerId after(Duration delay, TimeHandler handler);
  TimerId every(Duration period, TimeHandler handler);

  /// The address to start a conversation with. Throws if the table or the layer rule forbids it.
  Address resolve(const Topic& topic, std::initializer_list<Kind> kinds, const Target& target) const;
  /// Throws unless this module owns the topic.
  void require_own(const Topic& topic, std::initializer_list<Kind> kinds) const;
  /// Why a request from elsewhere must not be served. The sender's own check cannot be relied on.
  std::optional<std::string> objection_to(const Envelope& request) const;
  static void require_fit(const Topic& topic, const std::string& payload);
  static void require_span(const Topic& topic, Duration span);
  std::string describe(Address address) const;

  Envelope make(Envelope::Kind kind, std::uint32_t topic, Address to, std::uint64_t id) const;
  Envelope reply_to(const Envelope& request, Envelope::Kind kind) const;
  bool is_reply_to_me(const Envelope& reply) const { return reply.peer_incarnation() == incarnation_; }

  void send(const Envelope& envelope);
  /// For copies and lease renewals, which would only fill the log.
  void send_unlogged(const Envelope& envelope) { transport_.send(envelope); }
  void log_produced(const Envelope& envelope);
  void log_consumed(const Envelope& envelope);

  template <class Fill>
  void trace(Fill fill) {
    if (tracer_ == nullptr) return;
    Event event;
    event.set_time_ns(to_ns(now_));
    fill(event);
    tracer_->record(event);
  }

 private:
  const Catalogue& catalogue_;
  Address self_;
  std::uint64_t incarnation_;
  Time born_;
  Time now_;
  Transport& transport_;
  Tracer* tracer_;
  Timers timers_;
  std::uint64_t last_id_ = 0;
};

/// How often a request is repeated within its time-out.
Duration repeat_period(Duration timeout);

}  // namespace msgbus::protocol
