#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

namespace msgbus {

/// A series of logs, STEM-NUMBER-TIME.mcap, that together stay under a quota. Other files are left alone.
/// The number orders them, as a robot's clock may be anything after a boot.
class LogFolder {
 public:
  /// Makes the folder. Throws std::invalid_argument if it cannot, unless that is for lack of room.
  LogFolder(std::filesystem::path folder, std::string stem, std::uint64_t quota_bytes);

  /// The size at which a log gives way to the next.
  std::uint64_t file_bytes() const { return quota_bytes_ / 10; }
  /// Removes the oldest logs until a full one fits, and names it. Makes the folder again if it has gone.
  std::filesystem::path make_room() const;

 private:
  std::filesystem::path folder_;
  std::string stem_;
  std::uint64_t quota_bytes_;
};

}  // namespace msgbus
