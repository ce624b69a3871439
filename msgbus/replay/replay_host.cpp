#include "msgbus/replay/replay_host.hpp"

#include <utility>

namespace msgbus {

ReplayHost::ReplayHost(const Catalogue& catalogue, Address address, Factory factory, Source source)
    : catalogue_{catalogue}, address_{address}, factory_{std::move(factory)}, source_{source} {}

void ReplayHost::send(const Envelope& envelope) {
  if (source_ == Source::lockstep) *outputs_.add_sent() = envelope;
}

void ReplayHost::record(const Event& event) {
  if (event.has_produced() || (source_ == Source::lockstep && event.has_sample()))
    *outputs_.add_events() = event;
}

wire::Step ReplayHost::step(const wire::Step& logged) {
  if (logged.events().empty()) return {};
  const Event& cause = logged.events(0);
  if (cause.has_start()) {
    module_.reset();
    outputs_.Clear();  // what its destructor sent is no part of the new start
    const Birth birth{time_from_ns(cause.time_ns()), cause.start().incarnation(), cause.start().seed(), {}};
    node_ = std::make_unique<Node>(catalogue_, address_, birth, static_cast<Transport&>(*this),
                                   static_cast<Tracer*>(this));
    const auto construct = [&] { module_ = factory_(*node_, cause.start().settings()); };
    source_ == Source::log ? node_->replay_start(logged, construct) : construct();
  } else if (node_ && source_ == Source::lockstep) {
    const Time now = time_from_ns(cause.time_ns());
    cause.has_consumed() ? node_->deliver(cause.consumed(), now) : node_->wake(cause.wake(), now);
  } else if (node_ && (cause.has_consumed() || cause.has_wake())) {
    node_->replay(logged);
  }
  outputs_.set_next_deadline_ns(to_ns(node_ ? node_->next_deadline() : never));
  return std::exchange(outputs_, {});
}

}  // namespace msgbus
