#pragma once

#include <filesystem>
#include <string_view>

namespace oranje {

/// An output that appears whole or not at all: it is written under another name, and moved by commit().
/// A device or pipe is written directly.
class PendingFile {
 public:
  /// Throws std::invalid_argument if nothing can be written there.
  explicit PendingFile(const std::filesystem::path& destination);
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  /// Where to write.
  const std::filesystem::path& path() const { return path_; }
  void commit();

 private:
  std::filesystem::path destination_;
  std::filesystem::path path_;
};

/// Writes a file through a PendingFile. Throws std::runtime_error if the disk does not take it all.
void write_whole_file(const std::filesystem::path& destination, std::string_view content);

}  // namespace oranje
