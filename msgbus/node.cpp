#include "msgbus/node.hpp"

#include <array>
#include <stdexcept>

#include "msgbus/protocol/order_receiver.hpp"
#include "msgbus/protocol/order_sender.hpp"
#include "msgbus/protocol/port.hpp"
#include "msgbus/protocol/publisher.hpp"
#include "msgbus/protocol/questions.hpp"
#include "msgbus/protocol/subscriber.hpp"

namespace msgbus {

struct Node::Parts {
  protocol::Port port;
  std::uint64_t seed = 0;
  protocol::OrderSender order_sender{port};
  protocol::OrderReceiver order_receiver{port};
  protocol::Publisher publisher{port};
  protocol::Questions questions{port, publisher};
  protocol::Subscriber subscriber{port};
  TimeHandler on_device;
  Delivery delivery;
  const wire::Step* replayed = nullptr;
  int replay_cursor = 0;

  void with_samples_of(const wire::Step& step, const std::function<void()>& act) {
    replayed = &step;
    replay_cursor = 0;
    act();
    replayed = nullptr;
  }

  void dispatch(const Envelope& envelope) {
    switch (envelope.kind()) {
      case Envelope::ORDER:
        return order_receiver.on_order(envelope);
      case Envelope::ORDER_CANCEL:
        return order_receiver.on_cancel(envelope);
      case Envelope::CLOCK_REQUEST:
        return port.send(port.reply_to(envelope, Envelope::CLOCK_READING));
      case Envelope::ORDER_STATUS:
        return order_sender.on_status(envelope);
      case Envelope::CLOCK_READING:
        return order_sender.on_clock_reading(envelope);
      case Envelope::QUESTION:
        return questions.on_question(envelope);
      case Envelope::ANSWER:
        return questions.on_answer(envelope);
      case Envelope::SUBSCRIBE:
        return publisher.on_subscribe(envelope);
      case Envelope::UNSUBSCRIBE:
        return publisher.on_unsubscribe(envelope);
      case Envelope::NOTIFICATION:
        return subscriber.on_notification(envelope);
      case Envelope::BROADCAST:
        return subscriber.on_broadcast(envelope);
      default:
        return;
    }
  }
};

Node::Node(const Catalogue& catalogue, Address self, const Birth& birth, Transport& transport, Tracer* tracer)
    : parts_{new Parts{.port{catalogue, self, birth, transport, tracer}, .seed = birth.seed}} {
  parts_->port.trace([&](Event& event) {
    event.mutable_start()->set_incarnation(birth.incarnation);
    event.mutable_start()->set_seed(birth.seed);
    event.mutable_start()->set_settings(birth.settings);
  });
}

Node::~Node() = default;

Address Node::address() const { return parts_->port.self(); }
const Catalogue& Node::catalogue() const { return parts_->port.catalogue(); }
std::uint64_t Node::seed() const { return parts_->seed; }
Time Node::now() const { return parts_->port.now(); }
const Delivery& Node::delivery() const { return parts_->delivery; }

TimerId Node::after(Duration delay, TimeHandler handler) {
  return parts_->port.after(delay, std::move(handler));
}
TimerId Node::every(Duration period, TimeHandler handler) {
  return parts_->port.every(period, std::move(handler));
}
void Node::cancel_timer(TimerId timer) { parts_->port.timers().cancel(timer); }

OrderId Node::order_bytes(const Topic& topic, std::string payload, ReportHandler on_report,
                          const CallOptions& options) {
  return parts_->order_sender.send(topic, std::move(payload), std::move(on_report), options);
}
void Node::cancel_order(OrderId order) { parts_->order_sender.cancel(order); }
void Node::on_order_bytes(const Topic& topic, std::function<Verdict(const std::string&, Time)> handler) {
  parts_->order_receiver.handle(topic, std::move(handler));
}
TaskId Node::start_task(TimeHandler on_abandoned) {
  return parts_->order_receiver.start_task(std::move(on_abandoned));
}
void Node::finish_task(TaskId task) { parts_->order_receiver.end_task(task, Envelope::DONE, {}); }
void Node::abort_task(TaskId task, const std::string& reason) {
  parts_->order_receiver.end_task(task, Envelope::ABORTED, reason);
}

void Node::ask_bytes(const Topic& topic, std::string query, AnswerHandler handler,
                     const CallOptions& options) {
  parts_->questions.ask(topic, std::move(query), std::move(handler), options);
}
void Node::on_question_bytes(const Topic& topic,
                             std::function<Answer<std::string>(const std::string&, Time)> handler) {
  parts_->questions.handle(topic, std::move(handler));
}
const Topic& Node::topic_with_query(MessageType reply, MessageType query) const {
  const Topic& topic = catalogue().topic_of(reply);
  if (topic.query != query) throw std::logic_error{topic.name() + " does not take a " + query->name()};
  return topic;
}

SubscriptionId Node::subscribe_bytes(const Topic& topic, BytesHandler handler,
                                     const SubscribeOptions& options) {
  return parts_->subscriber.subscribe(topic, std::move(handler), options);
}
void Node::unsubscribe(SubscriptionId subscription) { parts_->subscriber.unsubscribe(subscription); }
void Node::publish_bytes(const Topic& topic, std::string payload) {
  parts_->publisher.publish(topic, std::move(payload));
}
bool Node::is_followed(const Topic& topic) const { return parts_->publisher.is_followed(topic.id); }

void Node::on_broadcast_bytes(const Topic& topic, BytesHandler handler) {
  parts_->subscriber.handle_broadcast(topic, std::move(handler));
}

void Node::on_device(TimeHandler handler) { parts_->on_device = std::move(handler); }

std::optional<std::string> Node::replayed_sample(const Topic& topic) {
  if (parts_->replayed == nullptr) return std::nullopt;
  while (++parts_->replay_cursor < parts_->replayed->events_size()) {
    const Event& event = parts_->replayed->events(parts_->replay_cursor);
    if (event.has_sample() && event.sample().topic() == topic.id) return event.sample().payload();
  }
  return std::string{};
}

void Node::log_sample(const Topic& topic, const google::protobuf::Message& reading) {
  parts_->port.trace([&](Event& event) {
    event.mutable_sample()->set_topic(topic.id);
    reading.SerializeToString(event.mutable_sample()->mutable_payload());
  });
}

void Node::deliver(const Envelope& envelope, Time now) {
  protocol::Port& port = parts_->port;
  port.set_now(now);
  port.log_consumed(envelope);
  port.timers().fire_due(port.now());
  parts_->delivery = {.from = sender_of(envelope),
                      .incarnation = envelope.incarnation(),
                      .sent = time_from_ns(envelope.sent_ns()),
                      .issued = time_from_ns(envelope.issued_ns())};
  parts_->dispatch(envelope);
}

void Node::wake(Event::Wake cause, Time now) {
  protocol::Port& port = parts_->port;
  port.set_now(now);
  port.trace([&](Event& event) { event.set_wake(cause); });
  port.timers().fire_due(port.now());
  if (cause == Event::DEVICE && parts_->on_device) parts_->on_device(port.now());
}

void Node::replay(const wire::Step& step) {
  const Event& cause = step.events(0);
  parts_->with_samples_of(step, [&] {
    if (cause.has_consumed()) {
      deliver(cause.consumed(), time_from_ns(cause.time_ns()));
    } else {
      wake(cause.wake(), time_from_ns(cause.time_ns()));
    }
  });
}

void Node::replay_start(const wire::Step& step, const std::function<void()>& construct) {
  parts_->with_samples_of(step, construct);
}

void Node::advance_clock(Time now) { parts_->port.set_now(now); }

const Time& Node::next_deadline() const { return parts_->port.timers().next_due(); }

std::string_view to_string(OrderState state) {
  constexpr std::array names{"started", "done", "refused", "aborted", "timed_out"};
  return names.at(static_cast<std::size_t>(state));
}

}  // namespace msgbus
