#include "oranje/messages/module.hpp"
#include "apps/json.hpp"
#include "host/daemon.hpp"
#include "host/program.hpp"
#include "oranje/extension.hpp"

namespace oranje::extension {

using msgbus::Kind;

namespace {

constexpr std::string_view game_state = "GameState";

std::string json_of(const msg::GameState& state) {
  return to_json(msg::GameState::descriptor(), state.SerializeAsString()).value();
}

}  // namespace

struct Robot::Parts {
  ModuleContext& context;
  msgbus::Node& node = context.node();
};

Robot::Robot(std::unique_ptr<Parts> parts) : parts_{std::move(parts)} {}
Robot::~Robot() = default;

int Robot::number() const { return parts_->node.address().robot; }
long long Robot::now_ns() const { return msgbus::to_ns(parts_->node.now()); }
bool Robot::playing() const { return parts_->context.playing(); }

void Robot::every(double seconds, std::function<void()> handler) {
  if (std::isnan(seconds) || seconds < 0.001 || seconds > 86400)
    throw std::invalid_argument{"a period must be from 0.001 to 86400 seconds"};
  parts_->node.every(msgbus::seconds(seconds), [handler = std::move(handler)](Time) { handler(); });
}

void Robot::subscribe(const std::string& message, MessageHandler handler) {
  if (message == game_state) {
    ModuleContext& context = parts_->context;
    return context.on_game_state(
        [&context, handler = std::move(handler)](Time) { handler(json_of(context.game())); });
  }
  const msgbus::Topic& topic = topic_named(message, {Kind::notification, Kind::broadcast});
  auto on_value = [&topic, handler = std::move(handler)](const std::string& bytes, Time) {
    if (const std::optional<std::string> json = to_json(topic.type, bytes)) handler(*json);
  };
  if (topic.kind == Kind::broadcast && topic.owner == parts_->node.address().module) {
    parts_->node.on_broadcast_bytes(topic, std::move(on_value));
  } else {
    parts_->node.subscribe_bytes(topic, std::move(on_value), {});
  }
}

void Robot::ask(const std::string& message, const std::string& query_json, AnswerHandler handler) {
  if (message == game_state) {
    parts_->node.after({}, [&context = parts_->context, handler = std::move(handler)](Time) {
      handler(json_of(context.game()), "");
    });
    return;
  }
  const msgbus::Topic& topic = topic_named(message, {Kind::question, Kind::notification, Kind::broadcast});
  auto on_answer = [&topic, handler = std::move(handler)](const msgbus::Answer<std::string>& answer, Time) {
    if (!answer.value) return handler({}, answer.failure);
    const std::optional<std::string> json = to_json(topic.type, *answer.value);
    handler(json.value_or(""), json ? "" : "unreadable answer");
  };
  parts_->node.ask_bytes(topic, topic.query != nullptr ? from_json(topic.query, query_json, topic.reach) : "",
                         std::move(on_answer), {});
}

void Robot::order(const std::string& message, const std::string& json, ReportHandler handler) {
  const msgbus::Topic& topic = topic_named(message, {Kind::order});
  auto on_report = [handler = std::move(handler)](const msgbus::OrderReport& report, Time) {
    if (handler) handler(std::string{to_string(report.state)}, report.reason);
  };
  parts_->node.order_bytes(topic, from_json(topic.type, json, topic.reach), std::move(on_report),
                           {.timeout = driving_lease});
}

void Robot::publish(const std::string& message, const std::string& json) {
  const msgbus::Topic& topic = topic_named(message, {Kind::notification, Kind::broadcast});
  parts_->node.publish_bytes(topic, from_json(topic.type, json, topic.reach));
}

int run_module(int argc, char** argv, const std::function<void(Robot&)>& set_up) {
  struct Program : Module {
    explicit Program(ModuleContext& context) : robot{std::make_unique<Robot::Parts>(context)} {}
    Robot robot;
  };
  return run_daemon(argc, argv, msgbus::any_module, [&](ModuleContext& context) {
    auto program = std::make_unique<Program>(context);
    set_up(program->robot);
    return program;
  });
}

}  // namespace oranje::extension
