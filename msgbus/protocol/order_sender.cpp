#include "msgbus/protocol/order_sender.hpp"

namespace msgbus::protocol {

OrderId OrderSender::send(const Topic& topic, std::string payload, ReportHandler on_report,
                          const CallOptions& options) {
  const Address to = port_.resolve(topic, {Kind::order}, options.to);
  Port::require_fit(topic, payload);
  Port::require_span(topic, options.timeout);
  const OrderId id = port_.next_id();
  Open& open = open_[id];
  open.order = port_.make(Envelope::ORDER, topic.id, to, id);
  open.order.set_payload(std::move(payload));
  open.order.set_issued_ns(to_ns(port_.now()));
  open.order.set_timeout_ns(options.timeout.count());
  open.order.set_period_ns(options.timeout.count());
  open.dated = to.robot == port_.self().robot;
  open.give_up = port_.now() + options.timeout;
  open.on_report = std::move(on_report);
  transmit(id);
  return id;
}

void OrderSender::transmit(OrderId id) {
  Open& open = open_.at(id);
  const Address to = receiver_of(open.order);
  if (port_.now() >= open.give_up) {
    end(id, {OrderState::timed_out, "no reply from " + port_.describe(to)});
    return;
  }
  open.order.set_sent_ns(to_ns(port_.now()));
  port_.send(open.dated ? open.order : port_.make(Envelope::CLOCK_REQUEST, open.order.topic(), to, id));
  const Duration wait = std::min(repeat_period(Duration{open.order.period_ns()}), open.give_up - port_.now());
  port_.timers().cancel(open.timer);
  open.timer = port_.after(wait, [this, id](Time) { transmit(id); });
}

OrderSender::Open* OrderSender::addressed_by(const Envelope& reply) {
  const auto found = open_.find(reply.id());
  const bool ours = found != open_.end() && port_.is_reply_to_me(reply) &&
                    sender_of(reply) == receiver_of(found->second.order);
  return ours ? &found->second : nullptr;
}

void OrderSender::on_clock_reading(const Envelope& reading) {
  Open* open = addressed_by(reading);
  if (open == nullptr || open->dated) return;
  // The reading is from the past, so the receiver's deadline falls before our own.
  // The order is dated back to when it was given, or one that was held up would seem newer than a later one.
  const std::int64_t waited = std::min(to_ns(port_.now()) - open->order.issued_ns(), reading.sent_ns());
  open->order.set_issued_ns(reading.sent_ns() - waited);
  open->order.set_timeout_ns((open->give_up - port_.now()).count() + waited);
  open->order.set_peer_incarnation(reading.incarnation());
  open->dated = true;
  transmit(reading.id());
}

void OrderSender::on_status(const Envelope& status) {
  Open* open = addressed_by(status);
  if (open == nullptr) return;
  if (status.status() != Envelope::STARTED) {
    const OrderState failure =
        status.status() == Envelope::REFUSED ? OrderState::refused : OrderState::aborted;
    end(status.id(), {status.status() == Envelope::DONE ? OrderState::done : failure, status.reason()});
    return;
  }
  open->give_up = port_.now() + Duration{open->order.period_ns()};
  if (open->order.status() == Envelope::STARTED) return;
  // From here on the repeats only renew the lease.
  open->order.set_status(Envelope::STARTED);
  open->order.clear_payload();
  if (const ReportHandler on_report = open->on_report) on_report({OrderState::started, {}}, port_.now());
}

void OrderSender::cancel(OrderId id) {
  const auto entry = open_.extract(id);
  if (entry.empty()) return;
  const Open& open = entry.mapped();
  port_.timers().cancel(open.timer);
  port_.send(port_.make(Envelope::ORDER_CANCEL, open.order.topic(), receiver_of(open.order), id));
}

void OrderSender::end(OrderId id, const OrderReport& report) {
  const auto entry = open_.extract(id);
  port_.timers().cancel(entry.mapped().timer);
  if (entry.mapped().on_report) entry.mapped().on_report(report, port_.now());
}

}  // namespace msgbus::protocol
