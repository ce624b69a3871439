#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "msgbus/log/log_folder.hpp"
#include "msgbus/log/log_writer.hpp"

namespace msgbus {

struct LogDestination {
  /// One file that grows without limit, or a folder in which logs rotate.
  std::variant<std::filesystem::path, LogFolder> where;
  std::uint64_t keep_free = 0;  ///< bytes of the disk, as mcap::OutputFile has it
};

/// Writes a log, and in a folder goes on to the next whenever one is full. A later log repeats each module's
/// start, so that it can be replayed alone, and marks the events in between as lost.
/// When the disk fails it pauses, and goes on after a flush that succeeds, with a mark for what it dropped.
class LogSeries {
 public:
  /// Throws std::invalid_argument for a destination that is wrong, and nothing for a full disk.
  LogSeries(LogDestination destination, const Catalogue& catalogue, LogHeader header);

  void write(ModuleId module, Event event);
  /// Also replaces a log that has been deleted.
  void flush();
  void sync();
  void finish();
  bool is_paused() const { return paused_; }

 private:
  struct Run {
    std::optional<Event> start;
    bool start_is_in_log = true;
    std::uint64_t events = 0;    ///< since the start
    std::uint64_t unmarked = 0;  ///< missing from the log, and not yet marked as lost
  };
  void open();
  void rotate_if_full();
  void mark_gap(ModuleId module, Run& run, std::int64_t time_ns);
  template <class Work>
  bool attempt(Work work);
  void pause(const std::exception& cause);

  LogDestination destination_;
  const Catalogue& catalogue_;
  LogHeader header_;
  std::unique_ptr<LogWriter> log_;  ///< null only while paused
  std::map<ModuleId, Run> runs_;
  bool paused_ = false;
};

}  // namespace msgbus
