#pragma once

#include <filesystem>
#include <optional>

#include "msgbus/envelope.hpp"
#include "msgbus/log/log_header.hpp"
#include "msgbus/mcap/reader.hpp"

namespace msgbus {

struct LogEntry {
  ModuleId module = 0;
  Event event;
  std::uint64_t offset = 0;  ///< of its chunk in the file
};

/// Reads a robot's log, whole or cut off. Each module's events come in their own order.
class LogReader {
 public:
  /// Throws std::invalid_argument, naming the file, if it is not a log of a version known here.
  explicit LogReader(const std::filesystem::path& path);

  const LogHeader& header() const { return header_; }
  const mcap::Damage& damage() const { return file_.damage(); }
  /// The next event of any module, or only of `module`.
  std::optional<LogEntry> next(ModuleId module = any_module);
  /// Goes on from the first event with this offset.
  void seek(std::uint64_t offset);

 private:
  mcap::Reader file_;
  std::optional<mcap::Message> upcoming_;
  LogHeader header_;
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
