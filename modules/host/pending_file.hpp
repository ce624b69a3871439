#pragma once

#include <filesystem>
#include <string_view>

// Every file that a user keeps is written in this way, since a robot is switched off at its main switch.
namespace oranje {

/// An output that appears whole or not at all, even if the power is cut: it is written under another name,
/// and moved by commit(). A device or pipe is written directly.
class PendingFile {
 public:
  /// A secret can be read only by its owner, and never takes the place of another file.
  enum class Kind : bool { ordinary, secret };

  /// Throws std::invalid_argument if nothing can be written there.
  explicit PendingFile(const std::filesystem::path& destination, Kind kind = Kind::ordinary);
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  /// Where to write.
  const std::filesystem::path& path() const { return path_; }
  /// Returns once the file and its name are on the disk. Throws std::runtime_error if that fails.
  void commit();

 private:
  std::filesystem::path destination_;
  std::filesystem::path path_;
  Kind kind_;
};

/// Writes a file through a PendingFile. Throws std::runtime_error if the disk does not take it all.
void write_whole_file(const std::filesystem::path& destination, std::string_view content,
                      PendingFile::Kind kind = PendingFile::Kind::ordinary);

/// Makes a folder and those above it, and returns once they are on the disk. Throws std::invalid_argument.
void make_folders(const std::filesystem::path& folder);

}  // namespace oranje
