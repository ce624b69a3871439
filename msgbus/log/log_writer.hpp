#pragma once

#include <filesystem>
#include <map>
#include <string_view>
#include <tuple>

#include "msgbus/envelope.hpp"
#include "msgbus/log/log_header.hpp"
#include "msgbus/mcap/writer.hpp"

namespace msgbus {

/// One robot's log. Each event goes on "/<module>/events". Its payload goes just before it,
/// on a channel of its own type, where any MCAP viewer can show it.
class LogWriter {
 public:
  static constexpr std::size_t chunk_bytes = std::size_t{1} << 20U;

  /// Throws as mcap::Writer does.
  LogWriter(const std::filesystem::path& path, const Catalogue& catalogue, const LogHeader& header,
            std::uint64_t keep_free = 0);

  /// Adds the event, and flushes a chunk that has reached `chunk_bytes`.
  void write(ModuleId module, Event event);
  /// Leaves the flushing to the caller, and so cannot fail.
  void add(ModuleId module, Event event);
  std::size_t unflushed_bytes() const { return file_.unflushed_bytes(); }
  bool is_deleted() const { return file_.is_deleted(); }
  /// After this, all that was written survives the death of the process.
  void flush() { file_.flush(); }
  /// After this, all that was flushed survives a loss of power.
  void sync() { file_.sync(); }
  void finish() { file_.finish(); }
  std::uint64_t size() const { return file_.size(); }

 private:
  std::uint16_t channel(ModuleId module, std::string_view direction, MessageType type);
  std::uint16_t schema(MessageType type);

  const Catalogue& catalogue_;
  Duration clock_offset_;
  mcap::Writer file_;
  std::map<MessageType, std::uint16_t> schemas_;
  std::map<std::tuple<ModuleId, std::string_view, MessageType>, std::uint16_t> channels_;
};

/// Writes one module's events straight to a log, where waiting for the disk does no harm.
class DirectTracer : public Tracer {
 public:
  DirectTracer(LogWriter& log, ModuleId module) : log_{log}, module_{module} {}
  void record(const Event& event) override { log_.write(module_, event); }

 private:
  LogWriter& log_;
  ModuleId module_;
};

}  // namespace msgbus
