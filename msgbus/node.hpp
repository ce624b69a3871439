#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "msgbus/catalogue.hpp"
#include "msgbus/conversation.hpp"
#include "msgbus/envelope.hpp"
#include "msgbus/scratch_message.hpp"

namespace msgbus {

/// All that a node is told at its start. With the events it consumes, this fixes what it does.
struct Birth {
  Time time;
  std::uint64_t incarnation = 1;
  std::uint64_t seed = 0;
  std::string settings;  ///< opaque to the bus; kept in the log for replay
};

/// Whatever runs on a node. Its constructor gives the node its handlers.
class Module {
 public:
  virtual ~Module() = default;
};

/// A module's whole view of the world: messages, timers and its device. Deterministic and single-threaded.
/// A call against the table of messages or the layer rule throws std::logic_error;
/// a message over the size limit throws std::length_error;
/// a time-out or period that is negative or over `longest_span` throws std::invalid_argument.
class Node {
 public:
  Node(const Catalogue& catalogue, Address self, const Birth& birth, Transport& transport,
       Tracer* tracer = nullptr);
  ~Node();
  Node(const Node&) = delete;
  Node& operator=(const Node&) = delete;

  Address address() const;
  const Catalogue& catalogue() const;
  std::uint64_t seed() const;
  /// The one clock reading of the current step.
  Time now() const;
  const Delivery& delivery() const;

  TimerId after(Duration delay, TimeHandler handler);
  TimerId every(Duration period, TimeHandler handler);
  void cancel_timer(TimerId timer);

  template <class Order>
  OrderId order(const Order& message, ReportHandler on_report = {}, const CallOptions& options = {}) {
    return order_bytes(topic<Order>(), message.SerializeAsString(), std::move(on_report), options);
  }
  /// Gives a long order up. Its report handler is not called again.
  void cancel_order(OrderId order);

  template <class Order>
  void on_order(std::function<Verdict(const Order&, Time)> handler) {
    on_order_bytes(topic<Order>(), [handler = std::move(handler)](const std::string& bytes, Time time) {
      Order message;
      return message.ParseFromString(bytes) ? handler(message, time) : Verdict::refuse("unreadable order");
    });
  }
  /// Inside an order handler: makes the order a long one, open until finished or aborted.
  /// `on_abandoned` runs if its sender cancels it or falls silent first.
  TaskId start_task(TimeHandler on_abandoned);
  void finish_task(TaskId task);
  void abort_task(TaskId task, const std::string& reason);

  /// A notification can be asked for too: the answer is its latest value.
  template <class Reply>
  void ask(std::function<void(const Answer<Reply>&, Time)> handler, const CallOptions& options = {}) {
    ask_bytes(topic<Reply>(), {}, parsing_answer(std::move(handler)), options);
  }
  template <class Reply>
  void ask(const google::protobuf::Message& query, std::function<void(const Answer<Reply>&, Time)> handler,
           const CallOptions& options = {}) {
    ask_bytes(topic_with_query(Reply::descriptor(), query.GetDescriptor()), query.SerializeAsString(),
              parsing_answer(std::move(handler)), options);
  }

  template <class Reply>
  void on_question(std::function<Reply(Time)> handler) {
    on_question_bytes(topic<Reply>(), [handler = std::move(handler)](const std::string&, Time time) {
      return Answer<std::string>{handler(time).SerializeAsString(), {}};
    });
  }
  template <class Reply, class Query>
  void on_question(std::function<Reply(const Query&, Time)> handler) {
    on_question_bytes(topic_with_query(Reply::descriptor(), Query::descriptor()),
                      [handler = std::move(handler)](const std::string& bytes, Time time) {
                        Query query;
                        if (!query.ParseFromString(bytes)) return Answer<std::string>{{}, "unreadable query"};
                        return Answer<std::string>{handler(query, time).SerializeAsString(), {}};
                      });
  }

  /// Begins with the latest value, if there is one. For a broadcast, follows what its sender sends.
  template <class Message>
  SubscriptionId subscribe(std::function<void(const Message&, Time)> handler,
                           const SubscribeOptions& options = {}) {
    return subscribe_bytes(topic<Message>(), parsing(std::move(handler)), options);
  }
  void unsubscribe(SubscriptionId subscription);

  /// Sends a notification to its subscribers, or a broadcast to the same module on all team-mates.
  template <class Message>
  void publish(const Message& message) {
    publish_bytes(topic<Message>(), message.SerializeAsString());
  }

  /// True if someone has subscribed to this notification.
  template <class Message>
  bool is_followed() const {
    return is_followed(topic<Message>());
  }
  template <class Message>
  void on_broadcast(std::function<void(const Message&, Time)> handler) {
    on_broadcast_bytes(topic<Message>(), parsing(std::move(handler)));
  }

  void on_device(TimeHandler handler);
  /// Reads a device so that replay can repeat it: live, calls `read` and logs the result;
  /// in replay, returns the logged result.
  template <class Reading, class Read>
  Reading sample(Read read) {
    Reading reading;
    if (const std::optional<std::string> logged = replayed_sample(topic<Reading>())) {
      reading.ParseFromString(*logged);
    } else {
      reading = read();
      log_sample(topic<Reading>(), reading);
    }
    return reading;
  }

  // The same conversations on serialised messages, for tools that learn the type at run time.
  using BytesHandler = std::function<void(const std::string&, Time)>;
  using AnswerHandler = std::function<void(const Answer<std::string>&, Time)>;
  OrderId order_bytes(const Topic& topic, std::string payload, ReportHandler on_report,
                      const CallOptions& options);
  void ask_bytes(const Topic& topic, std::string query, AnswerHandler handler, const CallOptions& options);
  SubscriptionId subscribe_bytes(const Topic& topic, BytesHandler handler, const SubscribeOptions& options);
  void on_broadcast_bytes(const Topic& topic, BytesHandler handler);
  void publish_bytes(const Topic& topic, std::string payload);

  // For whoever runs the node. Each call is one step, and fires the timers that are due first.
  void deliver(const Envelope& envelope, Time now);
  void wake(Event::Wake cause, Time now);
  /// Repeats a logged step that began with a message or a wake.
  void replay(const wire::Step& step);
  /// Repeats a logged start: the samples that `construct` takes come from the log.
  void replay_start(const wire::Step& step, const std::function<void()>& construct);
  /// For calls made outside any step, as tools and tests do. It is not logged.
  void advance_clock(Time now);
  /// The reference follows the timers for as long as the node lives.
  const Time& next_deadline() const;

 private:
  template <class Message>
  const Topic& topic() const {
    return catalogue().topic_of(Message::descriptor());
  }
  template <class Message>
  static BytesHandler parsing(std::function<void(const Message&, Time)> handler) {
    return [handler = std::move(handler)](const std::string& bytes, Time time) {
      if (const Message* message = LastParsed<Message>::of(bytes)) handler(*message, time);
    };
  }
  template <class Reply>
  static AnswerHandler parsing_answer(std::function<void(const Answer<Reply>&, Time)> handler) {
    return [handler = std::move(handler)](const Answer<std::string>& raw, Time time) {
      Answer<Reply> answer{{}, raw.failure};
      if (raw.value && !answer.value.emplace().ParseFromString(*raw.value))
        answer = {{}, "unreadable answer"};
      handler(answer, time);
    };
  }
  bool is_followed(const Topic& topic) const;
  const Topic& topic_with_query(MessageType reply, MessageType query) const;

  void on_order_bytes(const Topic& topic, std::function<Verdict(const std::string&, Time)> handler);
  void on_question_bytes(const Topic& topic,
                         std::function<Answer<std::string>(const std::string&, Time)> handler);
  std::optional<std::string> replayed_sample(const Topic& topic);
  void log_sample(const Topic& topic, const google::protobuf::Message& reading);

  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace msgbus
