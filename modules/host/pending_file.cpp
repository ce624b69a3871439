#include "host/pending_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <fstream>
#include <stdexcept>

#include "msgbus/sysv/file_descriptor.hpp"

namespace oranje {
namespace {

namespace fs = std::filesystem;

std::string cannot_write(const fs::path& path) {
  const std::string cause = std::strerror(errno);
  return path.string() + ": cannot be written: " + cause;
}

// Some folders may be written but not opened, and some file systems cannot sync; neither is a failure.
bool reaches_disk(const fs::path& path) {
  const msgbus::FileDescriptor file{::open(path.empty() ? "." : path.c_str(), O_RDONLY | O_CLOEXEC)};
  return file ? ::fsync(file.get()) == 0 || errno == EINVAL : errno == EACCES;
}

bool rename_unless_taken(const fs::path& from, const fs::path& to) {
  if (::renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0) return true;
  return errno == EINVAL && ::link(from.c_str(), to.c_str()) == 0;  // as on NFS
}

}  // namespace

PendingFile::PendingFile(const fs::path& destination, Kind kind)
    : destination_{destination}, path_{destination}, kind_{kind} {
  std::error_code ignored;
  const fs::file_status status = fs::status(destination, ignored);
  if (fs::is_directory(status))
    throw std::invalid_argument{destination.string() + ": is a folder, not a file"};
  if (fs::is_other(status) && kind == Kind::ordinary) return;
  if (fs::exists(status)) destination_ = fs::canonical(destination);  // a link stays a link
  path_ = destination_.string() + '.' + std::to_string(::getpid()) + ".part";
  fs::remove(path_, ignored);  // after a power cut, process numbers come round again
  const mode_t mode = kind == Kind::secret ? 0600 : 0666;
  if (!msgbus::FileDescriptor{::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode)})
    throw std::invalid_argument{cannot_write(destination)};
  if (fs::exists(status) && kind == Kind::ordinary)
    fs::permissions(path_, status.permissions() | fs::perms::owner_write, ignored);
}

PendingFile::~PendingFile() {
  std::error_code ignored;
  if (path_ != destination_) fs::remove(path_, ignored);
}

void PendingFile::commit() {
  if (path_ == destination_) return;
  const auto take_name = [&] {
    return kind_ == Kind::secret ? rename_unless_taken(path_, destination_)
                                 : std::rename(path_.c_str(), destination_.c_str()) == 0;
  };
  if (!reaches_disk(path_) || !take_name() || !reaches_disk(destination_.parent_path()))
    throw std::runtime_error{cannot_write(destination_)};
}

void write_whole_file(const fs::path& destination, std::string_view content, PendingFile::Kind kind) {
  PendingFile pending{destination, kind};
  std::ofstream file{pending.path(), std::ios::binary};
  file << content;
  file.close();
  if (!file) throw std::runtime_error{cannot_write(destination)};
  pending.commit();
}

void make_folders(const fs::path& folder) {
  fs::path made;
  for (const fs::path& part : folder) {
    const fs::path parent = made;
    made /= part;
    std::error_code error;
    if (fs::create_directory(made, error) && !reaches_disk(parent))
      throw std::invalid_argument{cannot_write(folder)};
    if (error == std::errc::file_exists) error = std::make_error_code(std::errc::not_a_directory);
    if (error) throw std::invalid_argument{folder.string() + ": " + error.message()};
  }
}

}  // namespace oranje
