#include "msgbus/udp/datagram.hpp"

#include "msgbus/mcap/bytes.hpp"

namespace msgbus {
namespace {

constexpr char plain_version = 1;
constexpr char keyed_version = 2;
constexpr char greeting_flag = 1;
constexpr std::size_t version_at = 2;
constexpr std::size_t flags_at = 3;
constexpr std::size_t bus_at = 4;

std::string datagram_header(std::string_view bus, char version) {
  std::string header{'M', 'B', version, 0};
  mcap::put(header, mcap::crc32_of(bus));
  return header;
}

std::optional<Drop> header_fault(std::string_view datagram, std::string_view ours) {
  if (datagram.size() < ours.size() || datagram.size() > max_datagram_bytes ||
      !datagram.starts_with(ours.substr(0, version_at))) {
    return Drop::malformed;
  }
  const char version = datagram[version_at];
  if (version != plain_version && version != keyed_version) return Drop::wrong_version;
  if (!datagram.substr(bus_at).starts_with(ours.substr(bus_at))) return Drop::other_team;
  if (version != ours[version_at]) return version == plain_version ? Drop::no_key : Drop::other_key;
  const char flags = datagram[flags_at];
  if (flags != 0 && (version != keyed_version || flags != greeting_flag)) return Drop::wrong_version;
  return std::nullopt;
}

void put_48_bits(std::string& out, std::uint64_t value) {
  mcap::put(out, static_cast<std::uint32_t>(value));
  mcap::put(out, static_cast<std::uint16_t>(value >> 32U));
}

std::uint64_t take_48_bits(mcap::Cursor& fields) {
  const std::uint64_t low = fields.integer<std::uint32_t>();
  return low | std::uint64_t{fields.integer<std::uint16_t>()} << 32U;
}

}  // namespace

DatagramCodec::DatagramCodec(std::string_view bus) : header_{datagram_header(bus, plain_version)} {}

std::optional<Drop> DatagramCodec::fault_of(std::string_view datagram) const {
  return header_fault(datagram, header_);
}

bool DatagramCodec::unpack(std::string_view datagram, Envelope& envelope) const {
  return !fault_of(datagram) && decode(datagram.substr(header_.size()), envelope);
}

KeyedCodec::KeyedCodec(std::string_view bus, const TeamKey& key)
    : header_{datagram_header(bus, keyed_version)}, key_{key}, key_id_{key.id()} {}

std::string KeyedCodec::pack(const KeyedDatagram& content) const {
  std::string datagram = header_;
  datagram.reserve(keyed_overhead_bytes + content.body.size());
  if (content.is_greeting) datagram[flags_at] = greeting_flag;
  mcap::put(datagram, key_id_);
  put_48_bits(datagram, content.sender);
  put_48_bits(datagram, content.serial);
  datagram += content.body;
  datagram += key_.tag_of(datagram);
  return datagram;
}

std::variant<KeyedDatagram, Drop> KeyedCodec::unpack(std::string_view datagram) const {
  if (const std::optional<Drop> fault = header_fault(datagram, header_)) return *fault;
  if (datagram.size() < keyed_overhead_bytes) return Drop::malformed;
  const std::string_view tagged = datagram.substr(0, datagram.size() - TeamKey::tag_bytes);
  mcap::Cursor fields{tagged.substr(header_.size())};
  if (fields.integer<std::uint16_t>() != key_id_) return Drop::other_key;
  if (!key_.has_made(datagram.substr(tagged.size()), tagged)) return Drop::forged;
  return KeyedDatagram{datagram[flags_at] == greeting_flag, take_48_bits(fields), take_48_bits(fields),
                       fields.rest()};
}

}  // namespace msgbus
