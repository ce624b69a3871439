#include "msgbus/log/trace_ring.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <atomic>
#include <cstring>

#include "msgbus/sysv/file_descriptor.hpp"

namespace msgbus {

struct TraceRing::Header {
  alignas(64) std::atomic<std::uint64_t> written;
  std::atomic<std::uint64_t> lost;
  std::atomic<std::int64_t> first_loss_ns;
  alignas(64) std::atomic<std::uint64_t> read;
};

std::unique_ptr<TraceRing> TraceRing::create(const std::filesystem::path& path, std::size_t capacity) {
  const FileDescriptor file{::open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, S_IRUSR | S_IWUSR)};
  const std::size_t size = sizeof(Header) + capacity;
  // Allocated now, or a full /dev/shm would kill the module with SIGBUS later.
  if (!file || ::fallocate(file.get(), 0, 0, static_cast<off_t>(size)) != 0)
    throw_errno("cannot create " + path.string());
  return std::unique_ptr<TraceRing>{new TraceRing{file.get(), size}};
}

std::unique_ptr<TraceRing> TraceRing::open(const std::filesystem::path& path) {
  const FileDescriptor file{::open(path.c_str(), O_RDWR | O_CLOEXEC)};
  struct stat info{};
  if (!file || ::fstat(file.get(), &info) != 0 || info.st_size <= static_cast<off_t>(sizeof(Header)))
    return nullptr;
  return std::unique_ptr<TraceRing>{new TraceRing{file.get(), static_cast<std::size_t>(info.st_size)}};
}

// All pages are mapped at once, so that no step of a module waits for one.
TraceRing::TraceRing(int fd, std::size_t file_size)
    : header_{static_cast<Header*>(
          ::mmap(nullptr, file_size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, fd, 0))},
      data_{reinterpret_cast<char*>(header_ + 1)},
      capacity_{file_size - sizeof(Header)} {
  if (header_ == MAP_FAILED) throw_errno("cannot map the recording buffer");
}

TraceRing::~TraceRing() { ::munmap(header_, sizeof(Header) + capacity_); }

void TraceRing::copy_in(std::uint64_t position, const void* from, std::size_t size) {
  const std::size_t start = position % capacity_;
  const std::size_t first = std::min(size, capacity_ - start);
  std::memcpy(data_ + start, from, first);
  std::memcpy(data_, static_cast<const char*>(from) + first, size - first);
}

void TraceRing::copy_out(std::uint64_t position, void* to, std::size_t size) const {
  const std::size_t start = position % capacity_;
  const std::size_t first = std::min(size, capacity_ - start);
  std::memcpy(to, data_ + start, first);
  std::memcpy(static_cast<char*>(to) + first, data_, size - first);
}

void TraceRing::record(const Event& event) {
  // While a loss is unreported nothing is written, so that its mark lands exactly in the gap.
  for (std::uint64_t lost = header_->lost; lost != 0;) {
    if (header_->lost.compare_exchange_weak(lost, lost + 1)) return;
  }
  const auto size = static_cast<std::uint32_t>(event.ByteSizeLong());
  const std::uint64_t position = header_->written;
  if (position - header_->read + sizeof size + size > capacity_) {
    header_->first_loss_ns = event.time_ns();
    header_->lost = 1;
    return;
  }
  copy_in(position, &size, sizeof size);
  if (const std::size_t start = (position + sizeof size) % capacity_; start + size <= capacity_) {
    event.SerializeWithCachedSizesToArray(reinterpret_cast<std::uint8_t*>(data_ + start));
  } else {
    event.SerializeToString(&scratch_);
    copy_in(position + sizeof size, scratch_.data(), size);
  }
  // A stronger order would make the module wait until these bytes have left its processor.
  header_->written.store(position + sizeof size + size, std::memory_order_release);
}

void TraceRing::drain(const std::function<void(Event)>& on_event) {
  const auto report_loss = [&](std::int64_t time_ns, std::uint64_t count) {
    Event mark;
    mark.set_time_ns(time_ns);
    mark.set_lost(count);
    on_event(std::move(mark));
  };
  const bool overflowed = header_->lost != 0;
  const std::uint64_t end = header_->written;
  for (std::uint64_t position = header_->read; position < end;) {
    std::uint32_t size = 0;
    copy_out(position, &size, sizeof size);
    position += sizeof size;
    // A module that writes through a wild pointer can damage its ring; that must not harm the recorder.
    Event event;
    bool intact = size <= capacity_ && position + size <= end && end - position <= capacity_;
    if (intact) {
      scratch_.resize(size);
      copy_out(position, scratch_.data(), size);
      intact = event.ParseFromString(scratch_);
    }
    position = intact ? position + size : end;
    header_->read.store(position, std::memory_order_release);
    if (intact) {
      last_time_ns_ = event.time_ns();
      on_event(std::move(event));
    } else {
      report_loss(last_time_ns_, 1);
    }
  }
  if (overflowed) {
    const std::int64_t since_ns = header_->first_loss_ns;
    report_loss(since_ns, header_->lost.exchange(0));
  }
}

}  // namespace msgbus
