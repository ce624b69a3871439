#include "msgbus/mcap/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include <algorithm>
#include <stdexcept>

namespace msgbus::mcap {

bool is_lack_of_room(const std::error_code& error) {
  return error == std::errc::no_space_on_device || error.value() == EDQUOT;
}

OutputFile::OutputFile(const std::filesystem::path& path, std::uint64_t keep_free)
    : path_{path}, file_{::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666)}, keep_free_{keep_free} {
  struct stat info{};
  if (!file_ || ::fstat(file_.get(), &info) != 0) {
    const std::error_code error{errno, std::generic_category()};
    const std::string failure = path.string() + ": cannot create the log";
    if (is_lack_of_room(error)) throw std::system_error{error, failure};
    throw std::invalid_argument{failure + ": " + error.message()};
  }
  if (info.st_size > 0) {
    throw std::invalid_argument{path.string() + ": already exists, and a log is never overwritten"};
  }
  unwritten_.reserve(usual_buffer_bytes);
}

void OutputFile::require_room() const {
  struct statvfs disk{};
  // A pipe has no blocks.
  if (keep_free_ == 0 || ::fstatvfs(file_.get(), &disk) != 0 || disk.f_blocks == 0) return;
  const std::uint64_t block = disk.f_frsize;
  const std::uint64_t reserve =
      std::min<std::uint64_t>(keep_free_, disk.f_blocks * block / 20) / reserve_divisor_;
  if (disk.f_bavail * block < unwritten_.size() + block + reserve) {
    throw std::system_error{make_error_code(std::errc::no_space_on_device),
                            path_.string() + " would take the disk's reserve"};
  }
}

void OutputFile::flush() {
  if (!unwritten_.empty()) require_room();
  while (!unwritten_.empty()) {
    const ssize_t written = ::write(file_.get(), unwritten_.data(), unwritten_.size());
    if (written < 0 && errno != EINTR) throw_errno("cannot write " + path_.string());
    unwritten_.erase(0, std::max<ssize_t>(written, 0));
  }
}

void OutputFile::sync() {
  ::fdatasync(file_.get());
  if (std::exchange(name_is_synced_, true)) return;
  const FileDescriptor folder{::open((path_.parent_path() / ".").c_str(), O_RDONLY | O_CLOEXEC)};
  if (folder) ::fsync(folder.get());
}

bool OutputFile::is_deleted() const {
  struct stat info{};
  return ::fstat(file_.get(), &info) == 0 && info.st_nlink == 0;
}

}  // namespace msgbus::mcap
