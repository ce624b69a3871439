#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace msgbus::mcap {

/// A chunk's records, of the size that it states. `method` is "zstd", "lz4" or empty. Throws Malformed.
std::string unpack(std::string_view method, std::string_view packed, std::uint64_t size);

}  // namespace msgbus::mcap
