#include "msgbus/mcap/spool.hpp"

#include <fcntl.h>

#include <array>

namespace msgbus::mcap {
namespace {

constexpr std::size_t spool_piece_bytes = 4096;

}  // namespace

Spool::Spool(const std::filesystem::path& folder) {
  // FAT, as on a USB stick, has no files without a name.
  for (const std::filesystem::path& place : {folder / ".", std::filesystem::path{"/var/tmp"}}) {
    if (!file_) file_ = FileDescriptor{::open(place.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600)};
  }
}

void Spool::append(std::string_view record) {
  ++count_;
  in_memory_ += record;
  if (!file_ || in_memory_.size() < spool_piece_bytes) return;
  const ssize_t written = ::write(file_.get(), in_memory_.data(), in_memory_.size());
  if (written <= 0) return;
  in_file_ += written;
  in_memory_.erase(0, written);
}

void Spool::read(const std::function<void(std::string_view)>& take) const {
  std::array<char, spool_piece_bytes> piece;
  for (std::uint64_t done = 0; done < in_file_;) {
    const ssize_t size = ::pread(file_.get(), piece.data(), piece.size(), static_cast<off_t>(done));
    if (size <= 0) throw_errno("cannot read the log's index back");
    take({piece.data(), static_cast<std::size_t>(size)});
    done += size;
  }
  take(in_memory_);
}

}  // namespace msgbus::mcap
