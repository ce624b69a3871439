#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "msgbus/envelope.hpp"
#include "msgbus/udp/drop.hpp"
#include "msgbus/udp/team_key.hpp"

// The two formats of a datagram. docs/bus.md has their bytes.
namespace msgbus {

/// "MB", the format's version, a flags byte, and the CRC-32 of the bus name.
constexpr std::size_t datagram_header_bytes = 8;
/// All that a keyed datagram adds to its body: the header, the key's id, the sender, the serial and the tag.
constexpr std::size_t keyed_overhead_bytes = datagram_header_bytes + 2 + 6 + 6 + TeamKey::tag_bytes;
/// An Ethernet frame less the IP and UDP headers.
constexpr std::size_t max_datagram_bytes = 1472;

/// Version 1, without a key: the header and an envelope.
class DatagramCodec {
 public:
  explicit DatagramCodec(std::string_view bus);

  std::string pack(std::string_view envelope_bytes) const { return header_ + std::string{envelope_bytes}; }
  /// What is wrong with the header, if anything.
  std::optional<Drop> fault_of(std::string_view datagram) const;
  /// False for another bus, another version, or bytes that are no envelope.
  bool unpack(std::string_view datagram, Envelope& envelope) const;

 private:
  std::string header_;
};

/// 48 random bits that a gateway draws each time it starts.
using SenderId = std::uint64_t;
constexpr unsigned sender_id_bits = 48;

struct KeyedDatagram {
  bool is_greeting = false;  ///< otherwise the body is an envelope
  SenderId sender = 0;
  std::uint64_t serial = 0;  ///< counts the sender's datagrams, in 48 bits
  std::string_view body;
};

/// Version 2, which only a holder of the key can make.
class KeyedCodec {
 public:
  KeyedCodec(std::string_view bus, const TeamKey& key);

  std::string pack(const KeyedDatagram& content) const;
  /// The body is a part of `datagram`.
  std::variant<KeyedDatagram, Drop> unpack(std::string_view datagram) const;

 private:
  std::string header_;
  TeamKey key_;
  std::uint16_t key_id_;
};

}  // namespace msgbus
