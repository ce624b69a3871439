#pragma once

#include "msgbus/node.hpp"
#include "oranje/soccer/mail.hpp"

namespace oranje::team {

/// The plays' mail on the bus. It starts to listen for a message when a play first asks for it.
class Mailbox : public Mail {
 public:
  Mailbox(msgbus::Node& node, const double& lifetime) : node_{node}, lifetime_{lifetime} {}

  /// Publishes what the plays have sent since the last call.
  void flush() {
    for (auto& [topic, bytes] : std::exchange(outgoing_, {}))
      node_.publish_bytes(node_.catalogue().topics()[topic], std::move(bytes));
  }

 private:
  struct Letter {
    std::string bytes;
    msgbus::Time heard;
  };
  std::size_t index_of(const std::string& type) const {
    const std::vector<msgbus::Topic>& topics = node_.catalogue().topics();
    const msgbus::Topic* topic =
        node_.catalogue().find_topic(std::string_view{type}.substr(type.rfind('.') + 1));
    if (topic == nullptr) throw std::logic_error{type + " is not registered; call registry.message"};
    return topic - topics.data();
  }

  void send_bytes(const std::string& type, std::string bytes) override {
    outgoing_[index_of(type)] = std::move(bytes);
  }

  std::vector<std::pair<unsigned, std::string>> latest_bytes(const std::string& type) override {
    const msgbus::Topic& topic = node_.catalogue().topics()[index_of(type)];
    const auto [entry, is_new] = incoming_.try_emplace(topic.id);
    const auto keep = [this, &letters = entry->second](const std::string& bytes, msgbus::Time now) {
      letters[node_.delivery().from.robot] = {bytes, now};
    };
    const bool is_from_mates = topic.kind == msgbus::Kind::broadcast && topic.owner == node_.address().module;
    if (is_new && is_from_mates) node_.on_broadcast_bytes(topic, keep);
    if (is_new && !is_from_mates) node_.subscribe_bytes(topic, keep, {});
    std::vector<std::pair<unsigned, std::string>> latest;
    for (const auto& [robot, letter] : entry->second) {
      if (!is_from_mates || node_.now() - letter.heard < msgbus::seconds(lifetime_))
        latest.emplace_back(robot, letter.bytes);
    }
    return latest;
  }

  msgbus::Node& node_;
  const double& lifetime_;
  std::map<std::size_t, std::string> outgoing_;
  std::map<std::uint32_t, std::map<unsigned, Letter>> incoming_;
};

}  // namespace oranje::team
