#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

#include "msgbus/sysv/file_descriptor.hpp"

namespace msgbus::mcap {

/// Records that wait for the end of a recording in a file without a name, so that they take no memory.
class Spool {
 public:
  /// The file is in `folder`, or else in /var/tmp. Whatever neither takes stays in memory.
  explicit Spool(const std::filesystem::path& folder);

  void append(std::string_view record);
  std::uint32_t count() const { return count_; }
  std::uint64_t size() const { return in_file_ + in_memory_.size(); }
  /// Passes all of it on, a piece at a time. Throws std::system_error.
  void read(const std::function<void(std::string_view)>& take) const;

 private:
  FileDescriptor file_;
  std::uint32_t count_ = 0;
  std::uint64_t in_file_ = 0;
  std::string in_memory_;
};

}  // namespace msgbus::mcap
