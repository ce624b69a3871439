#pragma once

#include <atomic>
#include <condition_variable>
#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <thread>

#include "msgbus/log/log_series.hpp"
#include "msgbus/log/trace_ring.hpp"
#include "msgbus/sysv/claim.hpp"

namespace msgbus {

/// Where `module` finds its ring, if the process at `recorder` is recording.
std::filesystem::path trace_ring_path(const Place& recorder, ModuleId module);

/// A thread that empties the modules' rings into one log. Only this thread ever waits for the disk.
/// While the disk takes nothing, events count as lost.
class Recorder {
 public:
  /// `place` must be claimed by this process. `ring_bytes` gives each recorded module's ring size.
  Recorder(LogDestination destination, const Catalogue& catalogue, const LogHeader& header,
           const Place& place, const std::map<ModuleId, std::size_t>& ring_bytes);
  /// Writes what is left and finishes the file.
  ~Recorder();
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;

  bool is_paused() const { return paused_; }
  std::uint64_t lost_events() const { return lost_; }

 private:
  void run(Duration drain_period);
  void drain();

  const Catalogue& catalogue_;
  LogSeries log_;
  std::map<ModuleId, std::unique_ptr<TraceRing>> rings_;
  std::atomic<bool> paused_ = log_.is_paused();
  std::atomic<std::uint64_t> lost_ = 0;
  std::mutex mutex_;
  std::condition_variable stop_requested_;
  bool stopping_ = false;
  std::thread thread_;
};

}  // namespace msgbus
