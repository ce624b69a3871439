#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "msgbus/sysv/file_descriptor.hpp"

namespace msgbus::mcap {

/// Buffers begin at this size, since growing step by step would scatter them over the heap.
constexpr std::size_t usual_buffer_bytes = std::size_t{96} << 10U;

/// True for a full disk or an exhausted quota.
bool is_lack_of_room(const std::error_code& error);

/// A file that only grows. What the disk does not take stays in memory, so flush() can be tried again.
class OutputFile {
 public:
  /// Throws std::invalid_argument if it already holds something or cannot be created,
  /// but std::system_error if that is for lack of room.
  /// It leaves a reserve on the disk: `keep_free` bytes, or a twentieth of the disk if that is less.
  OutputFile(const std::filesystem::path& path, std::uint64_t keep_free);

  void release_half_of_reserve() { reserve_divisor_ = 2; }
  void append(std::string_view bytes) { unwritten_ += bytes; }
  std::size_t unflushed_bytes() const { return unwritten_.size(); }
  /// Throws std::system_error.
  void flush();
  /// Waits until what is flushed is on the disk.
  void sync();
  /// Someone has deleted it, so all that is written to it is lost.
  bool is_deleted() const;

 private:
  void require_room() const;

  std::filesystem::path path_;
  FileDescriptor file_;
  std::uint64_t keep_free_;
  std::uint64_t reserve_divisor_ = 1;
  std::string unwritten_;
  bool name_is_synced_ = false;
};

}  // namespace msgbus::mcap
