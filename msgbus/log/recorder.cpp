#include "msgbus/log/recorder.hpp"

#include <malloc.h>
#include <spdlog/spdlog.h>

#include <algorithm>

namespace msgbus {

std::filesystem::path trace_ring_path(const Place& recorder, ModuleId module) {
  return recorder.file("trace-" + std::to_string(module));
}

Recorder::Recorder(LogDestination destination, const Catalogue& catalogue, const LogHeader& header,
                   const Place& place, const std::map<ModuleId, std::size_t>& ring_bytes)
    : catalogue_{catalogue}, log_{std::move(destination), catalogue, header} {
  // Left to adjust these, malloc keeps a large buffer's pages once a slightly larger one has replaced it.
  constexpr int large_buffer = 64 << 10U;
  ::mallopt(M_MMAP_THRESHOLD, large_buffer);
  ::mallopt(M_TRIM_THRESHOLD, large_buffer);
  for (const auto& [module, bytes] : ring_bytes)
    rings_[module] = TraceRing::create(trace_ring_path(place, module), bytes);
  // Each round costs time, but a ring as large as this is for frames, and they fill it quickly.
  constexpr std::size_t large_ring = std::size_t{4} << 20U;
  const bool hurried =
      std::ranges::any_of(ring_bytes, [](const auto& ring) { return ring.second >= large_ring; });
  thread_ = std::thread{[this, hurried] { run(std::chrono::milliseconds{hurried ? 100 : 250}); }};
}

Recorder::~Recorder() {
  {
    const std::lock_guard lock{mutex_};
    stopping_ = true;
  }
  stop_requested_.notify_one();
  thread_.join();
}

void Recorder::drain() {
  for (const auto& entry : rings_) {
    const ModuleId module = entry.first;
    entry.second->drain([&](Event event) {
      if (event.has_lost()) {
        lost_ += event.lost();
        spdlog::warn("the log misses {} events of {}", event.lost(), catalogue_.module_name(module));
      } else if (log_.is_paused()) {
        ++lost_;
      }
      log_.write(module, std::move(event));
    });
  }
}

void Recorder::run(Duration drain_period) {
  const auto drains_per_flush = std::chrono::milliseconds{500} / drain_period;
  const auto drains_per_sync = 10 * drains_per_flush;
  for (unsigned round = 1;; ++round) {
    {
      std::unique_lock lock{mutex_};
      if (stop_requested_.wait_for(lock, drain_period, [this] { return stopping_; })) break;
    }
    drain();
    if (round % drains_per_flush == 0) log_.flush();
    paused_ = log_.is_paused();
    if (round % drains_per_sync != 0) continue;
    log_.sync();
    // Each log's buffers lie elsewhere in the heap, and the pages of its predecessors' would stay resident.
    ::malloc_trim(0);
  }
  drain();
  log_.finish();
}

}  // namespace msgbus
