#pragma once

#include <cstdint>
#include <filesystem>

#include "msgbus/mcap/reader.hpp"

namespace msgbus {

struct Repair {
  std::uint64_t messages = 0;
  mcap::Damage damage;  ///< of the original
};

/// Writes all that can be read of `log` to `out`, with an index. A damaged part that leaves a gap is noted in
/// the copy, which so does not pass for complete. Throws std::invalid_argument if `log` is no log.
Repair repair_log(const std::filesystem::path& log, const std::filesystem::path& out);

}  // namespace msgbus
