#pragma once

#include <cstddef>
#include <cstdint>

namespace msgbus {

/// Why a datagram was not let in.
enum class Drop : std::uint8_t {
  malformed,      ///< no datagram of this bus's kind, or a message that may not travel between robots
  wrong_version,  ///< of a format that this program does not know
  other_team,     ///< of another bus name
  no_key,         ///< sent without a key, while we have one
  other_key,      ///< sent with a key that we do not have
  forged,         ///< names our key, but was not made with it
  replayed,       ///< seen before, or too old to tell
  unproven,       ///< its sender has not answered a challenge: a newcomer, or a recording
};
constexpr std::size_t drop_causes = static_cast<std::size_t>(Drop::unproven) + 1;

}  // namespace msgbus
