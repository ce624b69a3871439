#include "drivers/camera/shared_frames.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <atomic>

namespace drivers {

struct SharedFrames::Header {
  std::atomic<std::uint64_t> version;  // odd while a frame is being written
  std::atomic<std::int64_t> captured_ns;
  std::int32_t width;
  std::int32_t height;
};

SharedFrames::SharedFrames(const std::filesystem::path& file, int width, int height)
    : ready_{Fifo::make(pipe_of(file))} {
  map(file, sizeof(Header) + std::size_t{2} * width * height);
  header_->width = width;
  header_->height = height;
}

SharedFrames::SharedFrames(const std::filesystem::path& file) : ready_{pipe_of(file)} {
  map(file, 0);
  copy_ = {header_->width, header_->height, std::vector<std::uint8_t>(size_ - sizeof(Header))};
  if (copy_.width <= 0 || copy_.width % 2 != 0 ||
      std::size_t{2} * copy_.width * copy_.height != copy_.bytes.size()) {
    ::munmap(header_, size_);
    throw std::invalid_argument{file.string() + ": is not a file of shared frames"};
  }
}

SharedFrames::~SharedFrames() { ::munmap(header_, size_); }

void SharedFrames::map(const std::filesystem::path& file, std::size_t create_size) {
  const int fd =
      ::open(file.c_str(), O_RDWR | O_CLOEXEC | (create_size > 0 ? O_CREAT : 0), S_IRUSR | S_IWUSR);
  struct stat info{};
  const bool usable = fd >= 0 &&
                      (create_size == 0 || ::fallocate(fd, 0, 0, static_cast<off_t>(create_size)) == 0) &&
                      ::fstat(fd, &info) == 0 && info.st_size > static_cast<off_t>(sizeof(Header));
  size_ = static_cast<std::size_t>(info.st_size);
  void* memory = usable ? ::mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0) : MAP_FAILED;
  ::close(fd);
  if (memory == MAP_FAILED) throw std::invalid_argument{file.string() + ": cannot map the shared frames"};
  header_ = static_cast<Header*>(memory);
}

std::uint8_t* SharedFrames::pixels() const { return reinterpret_cast<std::uint8_t*>(header_ + 1); }

void SharedFrames::store(const Picture& picture, Time captured) {
  ++header_->version;
  header_->captured_ns = captured.time_since_epoch().count();
  std::copy_n(picture.bytes.begin(), std::min(picture.bytes.size(), size_ - sizeof(Header)), pixels());
  ++header_->version;
}

std::optional<Frame> SharedFrames::newest(Time /*now*/) {
  ready_.take_all();
  const std::uint64_t version = header_->version;
  if (version == last_version_ || version % 2 != 0) return std::nullopt;
  const Time captured{std::chrono::nanoseconds{header_->captured_ns.load()}};
  std::copy_n(pixels(), copy_.bytes.size(), copy_.bytes.begin());
  std::atomic_thread_fence(std::memory_order_acquire);
  // Overwritten meanwhile: the newer frame's announcement is on its way.
  if (header_->version != version) return std::nullopt;
  last_version_ = version;
  return copy_.view(captured);
}

}  // namespace drivers
