#pragma once

#include <functional>
#include <list>
#include <set>

#include "console/logs/history.hpp"
#include "host/settings_files.hpp"
#include "msgbus/log/log_reader.hpp"
#include "msgbus/log/shared_time.hpp"

namespace oranje::console {

/// A message as one of the robot's own modules made it.
struct Record {
  double time = 0;
  const msgbus::Topic* topic = nullptr;
  msgbus::ModuleId module = 0;  ///< in whose part of the log it stands
  std::string payload;
};

/// Empty for an event without such a message.
std::optional<Record> record_in(msgbus::LogEntry& entry, msgbus::RobotId robot);

/// What one pass over a log finds. Times are on the robot's clock.
struct Survey {
  History history;
  msgbus::Broadcasts reports;
};

/// One log, of which only an index and the last few chunks stay in memory. Times are on the robot's clock.
class LogFile {
 public:
  /// Throws std::invalid_argument, naming the file, if it is no log.
  explicit LogFile(const std::string& path);

  /// Reads the whole log once. Call it before `visit`.
  Survey survey();
  /// Calls `visitor` for each record of that time, in the file's order. Frames come only `with_frames`.
  void visit(double from, double to, const std::function<void(const Record&)>& visitor,
             bool with_frames = false);

  const std::string& path() const { return path_; }
  const msgbus::LogHeader& header() const { return reader_.header(); }
  const Settings& settings() const { return settings_; }
  /// What is wrong with it, in words.
  const Words& faults() const { return faults_; }
  std::size_t chunks() const { return index_.size(); }
  std::size_t chunks_read() const { return chunks_read_; }

 private:
  struct Chunk {
    std::uint64_t offset;
    double first;
    double last;
  };
  std::vector<Record> read(const Chunk& chunk, bool with_frames);
  const std::vector<Record>& cached(const Chunk& chunk);

  std::string path_;
  msgbus::LogReader reader_;
  Settings settings_;
  Words faults_;
  std::vector<Chunk> index_;
  std::set<msgbus::ModuleId> modules_;
  struct Cached {
    std::uint64_t offset;
    std::vector<Record> records;
    std::size_t bytes = 0;
  };
  std::list<Cached> cache_;
  std::size_t chunks_read_ = 0;
};

}  // namespace oranje::console
