#include "supervisor/relay.hpp"

#include <algorithm>

namespace oranje {
namespace {

constexpr std::size_t most_fetches = 32;

}  // namespace

Relay::Relay(msgbus::Node& node) : node_{node} {
  node.on_question<msg::Relayed, msg::RelayQuery>(
      [this](const msg::RelayQuery& query, msgbus::Time) { return answer(query); });
}

msg::Relayed Relay::answer(const msg::RelayQuery& query) {
  msg::Relayed reply;
  const auto fetch = std::ranges::find(fetches_, query.serial(), &Fetch::serial);
  if (fetch == fetches_.end()) {
    reply.set_failure(query.offset() == 0 ? begin(query) : "the value is no longer kept");
  } else if (fetch->answer && fetch->answer->value) {
    *reply.mutable_piece() = piece_of(*fetch->answer->value, query.serial(), query.offset());
  } else if (fetch->answer) {
    reply.set_failure(fetch->answer->failure);
  }
  return reply;
}

std::string Relay::begin(const msg::RelayQuery& query) {
  const msgbus::Topic* topic = node_.catalogue().find_topic(query.topic());
  if (topic == nullptr || topic->type == msg::Relayed::descriptor() || query.module() >= msgbus::first_tool)
    return "there is no such message to relay";
  if (waiting_ >= most_fetches) return "too many questions are being relayed";
  const auto on_answer = [this, serial = query.serial()](const msgbus::Answer<std::string>& answer,
                                                         msgbus::Time) {
    --waiting_;
    if (const auto fetch = std::ranges::find(fetches_, serial, &Fetch::serial); fetch != fetches_.end())
      fetch->answer = answer;
  };
  try {
    node_.ask_bytes(*topic, {}, on_answer, {.to = {.module = static_cast<msgbus::ModuleId>(query.module())}});
  } catch (const std::logic_error& error) {
    return error.what();
  }
  ++waiting_;
  if (fetches_.size() >= most_fetches) fetches_.pop_front();
  fetches_.push_back({query.serial()});
  return {};
}

}  // namespace oranje
