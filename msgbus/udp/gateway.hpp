#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "msgbus/catalogue.hpp"
#include "msgbus/sysv/claim.hpp"
#include "msgbus/udp/drop.hpp"
#include "msgbus/udp/team_key.hpp"

namespace msgbus {

struct GatewayConfig {
  std::string interface = "lo";
  std::uint16_t port = 0;  ///< 0 takes any free one, which suits only a unicast list
  std::string multicast_group;
  /// "ADDRESS" or "ADDRESS:PORT", IPv4. If there are any, they replace multicast. May include this robot.
  std::vector<std::string> peers;
  std::optional<TeamKey> key;  ///< required unless the interface is lo
};

struct GatewayCounters {
  std::uint64_t sent = 0;
  std::uint64_t received = 0;
  std::uint64_t rejected = 0;  ///< the sum of `by_cause`
  std::array<std::uint64_t, drop_causes> by_cause{};

  std::uint64_t dropped(Drop cause) const { return by_cause.at(static_cast<std::size_t>(cause)); }
};

/// A robot's one UDP socket. Its threads carry envelopes between the local queues and the team-mates.
/// While the interface is down or missing it keeps trying, and the robot plays alone.
class Gateway {
 public:
  /// `claim` is for the robot's gateway_module. Throws std::invalid_argument for a malformed address
  /// or a missing key.
  Gateway(const Catalogue& catalogue, Claim claim, const GatewayConfig& config);
  ~Gateway();
  Gateway(const Gateway&) = delete;
  Gateway& operator=(const Gateway&) = delete;

  /// 0 while there is no socket.
  std::uint16_t port() const;
  GatewayCounters counters() const;
  std::optional<std::uint16_t> key_id() const;
  /// The numbers that two robots have just been heard to use; see NumberWatch.
  std::vector<RobotId> shared_numbers() const;

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace msgbus
