#pragma once

#include <map>

#include "msgbus/protocol/port.hpp"

namespace msgbus::protocol {

constexpr std::chrono::milliseconds subscription_renewal{250};
constexpr std::chrono::milliseconds subscription_lease{1500};

/// Keeps each topic's latest value and sends it to those who hold a lease on it.
class Publisher {
 public:
  explicit Publisher(Port& port) : port_{port} {}

  void publish(const Topic& topic, std::string payload);
  const std::string* latest(std::uint32_t topic) const;
  bool is_followed(std::uint32_t topic) const {
    return feeds_.contains(topic) && !feeds_.at(topic).leases.empty();
  }
  void on_subscribe(const Envelope& request);
  void on_unsubscribe(const Envelope& request);

 private:
  struct Lease {
    Time until;
    Duration period{};
    TimerId timer = 0;
  };
  struct Feed {
    std::optional<Envelope> latest;
    std::map<Address, Lease> leases;
  };
  void send_copy(Feed& feed, Address to);
  void send_periodic(Feed& feed, Address to);
  void drop(Feed& feed, Address subscriber);

  Port& port_;
  std::map<std::uint32_t, Feed> feeds_;
};

}  // namespace msgbus::protocol
