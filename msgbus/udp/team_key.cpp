#include "msgbus/udp/team_key.hpp"

#include <sodium.h>

#include <stdexcept>

#include "msgbus/mcap/bytes.hpp"

namespace msgbus {

TeamKey::TeamKey() {
  if (::sodium_init() < 0) throw std::runtime_error{"libsodium cannot start"};
}

TeamKey TeamKey::generate() {
  TeamKey key;
  ::randombytes_buf(key.secret_.data(), key.secret_.size());
  return key;
}

std::optional<TeamKey> TeamKey::from_hex(std::string_view text) {
  TeamKey key;
  if (text.size() != hex_digits || ::sodium_hex2bin(key.secret_.data(), key.secret_.size(), text.data(),
                                                    text.size(), nullptr, nullptr, nullptr) != 0) {
    return std::nullopt;
  }
  return key;
}

std::string TeamKey::secret_hex() const {
  std::array<char, hex_digits + 1> text{};
  return ::sodium_bin2hex(text.data(), text.size(), secret_.data(), secret_.size());
}

// No datagram begins with these letters, so the id gives no datagram's tag away.
std::uint16_t TeamKey::id() const { return mcap::Cursor{tag_of("id")}.integer<std::uint16_t>(); }

std::string TeamKey::tag_of(std::string_view bytes) const {
  std::string tag(tag_bytes, '\0');
  ::crypto_generichash(reinterpret_cast<unsigned char*>(tag.data()), tag.size(),
                       reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(), secret_.data(),
                       secret_.size());
  return tag;
}

bool TeamKey::has_made(std::string_view tag, std::string_view bytes) const {
  return tag.size() == tag_bytes && ::sodium_memcmp(tag.data(), tag_of(bytes).data(), tag_bytes) == 0;
}

}  // namespace msgbus
