#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace msgbus {

/// The secret that a team shares.
class TeamKey {
 public:
  static constexpr std::size_t hex_digits = 64;
  static constexpr std::size_t tag_bytes = 16;

  static TeamKey generate();
  /// Empty unless the text is exactly `hex_digits` hexadecimal digits.
  static std::optional<TeamKey> from_hex(std::string_view text);
  /// The secret itself, for the key's file and nothing else.
  std::string secret_hex() const;

  /// Tells keys apart, and may be shown.
  std::uint16_t id() const;
  /// Keyed BLAKE2b.
  std::string tag_of(std::string_view bytes) const;
  /// Takes the same time wherever the tags differ.
  bool has_made(std::string_view tag, std::string_view bytes) const;

 private:
  TeamKey();

  std::array<unsigned char, hex_digits / 2> secret_{};
};

}  // namespace msgbus
