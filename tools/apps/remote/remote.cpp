#include "remote/remote.hpp"
#include "host/settings.hpp"

#include <fmt/format.h>

#include <random>

#include "supervisor/team_link.hpp"

namespace oranje {
namespace {

constexpr std::chrono::seconds answer_patience{3};

std::unique_ptr<msgbus::Gateway> gateway_for(const RemoteOptions& options, msgbus::RobotId& own_robot) {
  const NetworkSettings network = load_settings(options.common.settings).get<NetworkSettings>();
  if (options.to == 0) return nullptr;
  start_text_log("oranje", "warning");
  return join_network(options.common.bus, network, own_robot);
}

}  // namespace

std::unique_ptr<msgbus::Gateway> join_network(const std::string& bus, const NetworkSettings& network,
                                              msgbus::RobotId& own_robot) {
  constexpr unsigned first = max_robot_number + 1;
  constexpr unsigned count = msgbus::every_robot - first;
  const unsigned offset = std::random_device{}() % count;
  for (unsigned i = 0; i < count; ++i) {
    own_robot = static_cast<msgbus::RobotId>(first + (offset + i) % count);
    if (auto claim = msgbus::Claim::take({bus, {own_robot, msgbus::gateway_module}})) {
      return std::make_unique<msgbus::Gateway>(catalogue(), std::move(*claim), gateway_config(network));
    }
  }
  throw std::runtime_error{fmt::format("too many tools are on the network; the limit is {}", count)};
}

Remote::Remote(const RemoteOptions& options)
    : options_{options},
      own_robot_{options.robot()},
      gateway_{gateway_for(options, own_robot_)},
      endpoint_{catalogue(), msgbus::Claim::take_tool(options.common.bus, own_robot_)},
      stop_{[this] {
              interrupted_ = true;
              endpoint_.stop();
            },
            0, std::chrono::seconds{2}} {}

msgbus::Target Remote::target(const msgbus::Topic& topic, std::optional<msgbus::ModuleId> module) const {
  if (gateway_ && topic.reach != msgbus::Reach::team) {
    throw std::invalid_argument{topic.name() +
                                " does not travel between robots; run this on the robot, without --to"};
  }
  const CommonOptions& common = options_.common;
  const msgbus::ModuleId owner = module.value_or(topic.owner);
  if (!gateway_ && !common.place(owner).holder() && !common.place(module_id::supervisor).holder()) {
    throw std::runtime_error{
        fmt::format("robot {} is not running on bus '{}'; 'oranje run' starts it", common.robot, common.bus)};
  }
  return {options_.robot(), owner};
}

std::string Remote::explained(const std::string& failure) const {
  const bool is_silence = failure.starts_with("no answer") || failure.starts_with("no reply");
  const std::string cause = gateway_ && is_silence ? key_trouble(*gateway_) : "";
  return cause.empty() ? failure : failure + "; " + cause;
}

bool Remote::has_reached_two() {
  if (!gateway_) return false;
  constexpr std::chrono::milliseconds patience{100};
  bool is_over = false;
  const msgbus::TimerId timer = node().after(patience, [&](msgbus::Time) { is_over = true; });
  endpoint_.run([&] { return is_over; });
  node().cancel_timer(timer);
  return std::ranges::count(gateway_->shared_numbers(), options_.robot()) > 0;
}

std::string key_trouble(const msgbus::Gateway& gateway) {
  const msgbus::GatewayCounters counters = gateway.counters();
  if (counters.dropped(msgbus::Drop::other_key) > 0)
    return "someone on this bus has a team key that is not the one of network.key_file";
  return counters.dropped(msgbus::Drop::no_key) > 0
             ? "someone on this bus has no team key, or software from before keys"
             : "";
}

std::string Remote::ask(const msgbus::Topic& topic, std::string query,
                        std::optional<msgbus::ModuleId> module) {
  std::optional<msgbus::Answer<std::string>> answer;
  endpoint_.node().ask_bytes(topic, std::move(query),
                             [&](const auto& received, msgbus::Time) { answer = received; },
                             {target(topic, module), answer_patience});
  endpoint_.run([&] { return answer.has_value(); });
  if (!answer) throw std::runtime_error{"interrupted"};
  if (!answer->value) throw std::runtime_error{explained(answer->failure)};
  return *answer->value;
}

msgbus::OrderReport Remote::order(const msgbus::Topic& topic, std::string payload, msgbus::Duration lease,
                                  std::optional<msgbus::ModuleId> module) {
  std::optional<msgbus::OrderReport> outcome;
  const auto on_report = [&](const msgbus::OrderReport& report, msgbus::Time) {
    if (report.state != msgbus::OrderState::started) outcome = report;
  };
  const msgbus::OrderId id =
      endpoint_.node().order_bytes(topic, std::move(payload), on_report, {target(topic, module), lease});
  endpoint_.run([&] { return outcome.has_value(); });
  if (outcome && outcome->state == msgbus::OrderState::timed_out)
    outcome->reason = explained(outcome->reason);
  if (outcome && has_reached_two()) {
    return {msgbus::OrderState::aborted,
            shared_number_trouble(options_.robot()) + ", and an order reaches only one of them"};
  }
  if (outcome) return *outcome;
  endpoint_.node().cancel_order(id);
  return {msgbus::OrderState::aborted, "interrupted"};
}

void Remote::follow(const msgbus::Topic& topic, const std::function<bool(const std::string&)>& on_value,
                    std::optional<msgbus::Duration> duration, std::optional<msgbus::ModuleId> module) {
  msgbus::Node& node = endpoint_.node();
  bool over = false;
  const msgbus::SubscriptionId subscription = node.subscribe_bytes(
      topic, [&](const std::string& value, msgbus::Time) { over = over || !on_value(value); },
      {.to = target(topic, module)});
  const msgbus::TimerId limit = duration ? node.after(*duration, [&](msgbus::Time) { over = true; }) : 0;
  endpoint_.run([&] { return over; });
  node.cancel_timer(limit);
  node.unsubscribe(subscription);
}

}  // namespace oranje
