#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <stdexcept>

#include "msgbus/envelope.hpp"
#include "msgbus/log/log_header.hpp"
#include "msgbus/mcap/reader.hpp"

namespace msgbus {

struct LogEntry {
  ModuleId module = 0;
  Event event;
  std::uint64_t offset = 0;  ///< in the file, of the chunk in which it begins
};

/// Reads a robot's log: whole, cut off, or rewritten by another program. Each module's events come in their
/// own order.
class LogReader {
 public:
  /// Throws std::invalid_argument, naming the file, if it is not a log of a version known here.
  explicit LogReader(const std::filesystem::path& path);

  const LogHeader& header() const { return header_; }
  mcap::Damage damage() const;
  /// The next event of any module, or only of `module`. One whose payload is missing comes as a `lost` event.
  /// Throws std::invalid_argument if the file turns out to be several logs merged.
  std::optional<LogEntry> next(ModuleId module = any_module);
  /// Goes on from the first event with this offset.
  void seek(std::uint64_t offset);

 private:
  struct Payload {
    std::string bytes;
    std::uint64_t log_time = 0;
    std::uint64_t offset = 0;
  };
  void read_header();
  std::string read_settings();
  std::optional<LogEntry> upcoming_entry(ModuleId module, std::optional<Payload> payload);
  void require_one_robot(const LogEntry& entry);
  std::invalid_argument refusal(const std::string& cause) const;

  std::filesystem::path path_;
  mcap::Reader file_;
  std::optional<mcap::Message> upcoming_;
  LogHeader header_;
  mcap::Damage own_damage_;
  bool follows_seek_ = false;
  std::optional<std::uint32_t> producer_;
  std::map<ModuleId, std::int64_t> started_ns_;
};

/// Groups one module's events into steps: a cause, then the samples and outputs that followed.
class StepReader {
 public:
  StepReader(const std::filesystem::path& path, ModuleId module);

  const LogReader& log() const { return log_; }
  /// A step that is only a `lost` event marks a gap. Throws std::invalid_argument for one of over 128 MiB.
  std::optional<wire::Step> next();
  /// The event that begins the next step; null at the end of the log.
  const Event* upcoming() const { return upcoming_ ? &upcoming_->event : nullptr; }

 private:
  std::filesystem::path path_;
  LogReader log_;
  ModuleId module_;
  std::optional<LogEntry> upcoming_;
};

}  // namespace msgbus
