#include "console/live/robot_connection.hpp"

#include <random>

// NOLINTBEGIN(misc-no-recursion): each answer starts the next question, and returns
namespace oranje::console {
namespace {

constexpr std::chrono::seconds answer_timeout{1};
constexpr std::chrono::seconds order_timeout{2};
constexpr std::chrono::seconds readiness_timeout{2};
constexpr std::size_t largest_whole_bytes = std::size_t{4} << 20U;

}  // namespace

struct RobotConnection::Collection {
  const msgbus::Topic& topic;
  msgbus::ModuleId module;
  std::optional<msg::RelayQuery> relayed;
  OnAnswer done;
  msgbus::Time began;
  std::uint32_t serial = 0;
  std::string whole;
  int waits = 0;
};

void RobotConnection::ask_directly(const msgbus::Topic& topic, msgbus::ModuleId module, std::string query,
                                   const OnAnswer& done) {
  const auto on_answer = [done, alive = std::weak_ptr{alive_}](const msgbus::Answer<std::string>& answer,
                                                               msgbus::Time) {
    if (!alive.expired()) done(answer);
  };
  node().ask_bytes(topic, std::move(query), on_answer, {{robot_, module}, answer_timeout});
}

void RobotConnection::ask(const msgbus::Topic& topic, const OnAnswer& done) {
  if (!is_remote() || topic.reach == msgbus::Reach::team) {
    ask_directly(topic, topic.owner, {}, done);
    return;
  }
  msg::RelayQuery query;
  query.set_serial(std::random_device{}() | 1U);
  query.set_topic(topic.id);
  query.set_module(topic.owner);
  ask_for_piece(std::make_shared<Collection>(console::topic<msg::Relayed>(), module_id::supervisor, query,
                                             done, node().now()));
}

void RobotConnection::collect(const msgbus::Topic& topic, msgbus::ModuleId module, const OnAnswer& done) {
  ask_for_piece(std::make_shared<Collection>(topic, module, std::nullopt, done, node().now()));
}

void RobotConnection::ask_for_piece(const std::shared_ptr<Collection>& collection) {
  const auto offset = static_cast<std::uint32_t>(collection->whole.size());
  msg::PieceQuery plain;
  plain.set_offset(offset);
  if (collection->relayed) collection->relayed->set_offset(offset);
  ask_directly(collection->topic, collection->module,
               collection->relayed ? collection->relayed->SerializeAsString() : plain.SerializeAsString(),
               [this, collection](const msgbus::Answer<std::string>& answer) {
                 answer.value ? add_piece(collection, *answer.value) : collection->done(answer);
               });
}

void RobotConnection::add_piece(const std::shared_ptr<Collection>& collection, const std::string& bytes) {
  const auto fail = [&](const std::string& reason) { collection->done({{}, reason}); };
  msg::Relayed part;  // the other answers with a piece have it in the same place
  if (!part.ParseFromString(bytes)) return fail("the answer is unreadable");
  if (!part.failure().empty()) return fail(part.failure());
  const msg::Piece& piece = part.piece();
  if (piece.serial() == 0) {
    if (node().now() - collection->began > readiness_timeout) return fail("the robot has none to give");
    node().after(std::chrono::milliseconds{20} * collection->waits++,
                 [this, collection, alive = std::weak_ptr{alive_}](msgbus::Time) {
                   if (!alive.expired()) ask_for_piece(collection);
                 });
    return;
  }
  if (std::exchange(collection->serial, piece.serial()) != piece.serial() && !collection->whole.empty())
    return fail("it changed while it was being sent");
  if (piece.size() > largest_whole_bytes) return fail("it is over the limit of 4 MiB");
  collection->whole += piece.data();
  if (collection->whole.size() >= piece.size()) return collection->done({std::move(collection->whole), {}});
  if (piece.data().empty()) return fail("a piece is missing");
  ask_for_piece(collection);
}

void RobotConnection::order(const google::protobuf::Message& order, const OnOutcome& done,
                            std::optional<msgbus::ModuleId> module) {
  const auto on_report = [done, alive = std::weak_ptr{alive_}](const msgbus::OrderReport& report,
                                                               msgbus::Time) {
    if (alive.expired() || report.state == msgbus::OrderState::started) return;
    done(report.state == msgbus::OrderState::done ? ""
         : report.reason.empty()                  ? std::string{to_string(report.state)}
                                                  : report.reason);
  };
  node().order_bytes(catalogue().topic_of(order.GetDescriptor()), order.SerializeAsString(), on_report,
                     {{robot_, module}, order_timeout});
}

}  // namespace oranje::console
// NOLINTEND(misc-no-recursion)
