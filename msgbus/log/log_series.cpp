#include "msgbus/log/log_series.hpp"

#include <system_error>
#include <utility>

namespace msgbus {

LogSeries::LogSeries(LogDestination destination, const Catalogue& catalogue, LogHeader header)
    : destination_{std::move(destination)}, catalogue_{catalogue}, header_{std::move(header)} {
  open();
}

void LogSeries::open() {
  const LogFolder* folder = std::get_if<LogFolder>(&destination_);
  const std::filesystem::path path =
      folder != nullptr ? folder->make_room() : std::get<std::filesystem::path>(destination_);
  try {
    log_.emplace(path, catalogue_, header_);
  } catch (const std::system_error&) {
    // The disk did not take the header, and without one the file would not open.
    if (std::error_code ignored; is_regular_file(symlink_status(path, ignored))) remove(path, ignored);
    throw;
  }
  for (auto& entry : runs_) entry.second.start_is_in_log = false;
}

void LogSeries::write(ModuleId module, Event event) {
  const LogFolder* folder = std::get_if<LogFolder>(&destination_);
  if (folder != nullptr && log_->size() >= folder->file_bytes()) {
    log_->finish();
    log_->sync();
    open();
  }
  if (event.has_start()) {
    runs_[module] = {event};
  } else if (const auto found = runs_.find(module); found != runs_.end()) {
    Run& run = found->second;
    if (!std::exchange(run.start_is_in_log, true)) {
      run.start.set_time_ns(event.time_ns());
      log_->write(module, run.start);
      Event gap;
      gap.set_time_ns(event.time_ns());
      gap.set_lost(run.events_since);
      log_->write(module, gap);
    }
    ++run.events_since;
  }
  log_->write(module, std::move(event));
}

}  // namespace msgbus
