#include "remote/bus_json.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "apps/json.hpp"

namespace oranje {
namespace {

using msgbus::Kind;

constexpr std::chrono::seconds order_lease{1};

msgbus::ModuleId addressee(const msgbus::Topic& topic, const std::string& name) {
  if (topic.owner == msgbus::any_module) {
    if (name.empty())
      throw std::invalid_argument{"several modules have " + topic.name() + "; name one with --module"};
    return daemon_named(name);
  }
  const std::string owner = catalogue().module_name(topic.owner);
  if (!name.empty() && name != owner) throw std::invalid_argument{topic.name() + " belongs to " + owner};
  return topic.owner;
}

std::string to_json_line(msgbus::MessageType type, const std::string& bytes) {
  const std::optional<std::string> json = to_json(type, bytes);
  if (!json) throw std::runtime_error{"the robot sent an unreadable " + type->name()};
  return *json + '\n';
}

}  // namespace

void list_messages(std::ostream& out) {
  for (const msgbus::Topic& topic : catalogue().topics()) {
    out << nlohmann::ordered_json{{"name", topic.name()},
                                  {"kind", to_string(topic.kind)},
                                  {"owner", catalogue().module_name(topic.owner)},
                                  {"rate_hz", topic.rate_hz},
                                  {"reach", to_string(topic.reach)},
                                  {"meaning", topic.meaning},
                                  {"fields", field_names(topic.type)}}
        << '\n';
  }
}

void echo_message(const BusRequest& request, std::uint64_t count, double duration, std::ostream& out) {
  const msgbus::Topic& topic = topic_named(request.message, {Kind::notification, Kind::broadcast});
  const msgbus::ModuleId module = addressee(topic, request.module);
  std::uint64_t printed = 0;
  const auto print = [&](const std::string& bytes) {
    out << to_json_line(topic.type, bytes) << std::flush;
    return ++printed != count && out.good();
  };
  Remote remote{request.remote};
  remote.follow(topic, print, duration > 0 ? std::optional{msgbus::seconds(duration)} : std::nullopt, module);
  if (printed == 0 && !remote.interrupted()) {
    throw std::runtime_error{
        fmt::format("{} sent no {} in {} s", catalogue().module_name(module), topic.name(), duration)};
  }
}

void ask_message(const BusRequest& request, std::ostream& out) {
  const msgbus::Topic& topic =
      topic_named(request.message, {Kind::question, Kind::notification, Kind::broadcast});
  const msgbus::ModuleId module = addressee(topic, request.module);
  if (topic.query == nullptr && request.json != "{}")
    throw std::invalid_argument{topic.name() + " takes no arguments"};
  const std::string query = topic.query != nullptr ? from_json(topic.query, request.json, topic.reach) : "";
  out << to_json_line(topic.type, Remote{request.remote}.ask(topic, query, module));
}

bool order_message(const BusRequest& request, std::ostream& out) {
  const msgbus::Topic& topic = topic_named(request.message, {Kind::order});
  const msgbus::ModuleId module = addressee(topic, request.module);
  const std::string payload = from_json(topic.type, request.json, topic.reach);
  const msgbus::OrderReport report = Remote{request.remote}.order(topic, payload, order_lease, module);
  out << nlohmann::ordered_json{{"state", to_string(report.state)}, {"reason", report.reason}} << '\n';
  return report.state == msgbus::OrderState::done;
}

}  // namespace oranje
