#include "msgbus/log/log_series.hpp"

#include <spdlog/spdlog.h>

#include <system_error>
#include <utility>

namespace msgbus {
namespace {

// The buffers stay as large as the largest chunk, so a burst must not make a larger one than ordinary play.
constexpr std::size_t live_chunk_bytes = std::size_t{64} << 10U;

}  // namespace

LogSeries::LogSeries(LogDestination destination, const Catalogue& catalogue, LogHeader header)
    : destination_{std::move(destination)}, catalogue_{catalogue}, header_{std::move(header)} {
  try {
    open();
  } catch (const std::system_error& error) {
    pause(error);
  }
}

void LogSeries::open() {
  log_.reset();
  const LogFolder* folder = std::get_if<LogFolder>(&destination_.where);
  const std::filesystem::path path =
      folder != nullptr ? folder->make_room() : std::get<std::filesystem::path>(destination_.where);
  try {
    log_ = std::make_unique<LogWriter>(path, catalogue_, header_, destination_.keep_free);
  } catch (const std::system_error&) {
    // The disk did not take the header, and without one the file would not open.
    if (std::error_code ignored; is_regular_file(symlink_status(path, ignored))) remove(path, ignored);
    throw;
  }
  for (auto& [module, run] : runs_) {
    if (!run.start) continue;
    run.start_is_in_log = false;
    run.unmarked = run.events;
  }
}

void LogSeries::pause(const std::exception& cause) {
  if (!std::exchange(paused_, true))
    spdlog::error("recording has paused, and the robot plays on: {}", cause.what());
}

template <class Work>
bool LogSeries::attempt(Work work) {
  try {
    work();
    return true;
  } catch (const std::exception& error) {
    pause(error);
    // A file that has failed in another way may never work again, and a folder can have the next.
    const auto* failure = dynamic_cast<const std::system_error*>(&error);
    const bool waits_for_room = failure != nullptr && mcap::is_lack_of_room(failure->code());
    if (!waits_for_room && std::holds_alternative<LogFolder>(destination_.where)) log_.reset();
    return false;
  }
}

void LogSeries::rotate_if_full() {
  const LogFolder* folder = std::get_if<LogFolder>(&destination_.where);
  if (folder == nullptr || log_->size() < folder->file_bytes()) return;
  log_->flush();
  {
    const std::unique_ptr<LogWriter> full = std::move(log_);
    full->finish();
    full->sync();
  }
  open();
}

void LogSeries::mark_gap(ModuleId module, Run& run, std::int64_t time_ns) {
  const bool repeats_start = !std::exchange(run.start_is_in_log, true) && run.start;
  if (repeats_start) {
    run.start->set_time_ns(time_ns);
    log_->add(module, *run.start);
  }
  if (!repeats_start && run.unmarked == 0) return;
  Event gap;
  gap.set_time_ns(time_ns);
  gap.set_lost(std::exchange(run.unmarked, 0));
  log_->add(module, gap);
}

void LogSeries::write(ModuleId module, Event event) {
  if (!paused_) attempt([this] { rotate_if_full(); });
  Run& run = runs_[module];
  const std::uint64_t count = event.has_lost() ? event.lost() : 1;
  if (event.has_start()) {
    // What a predecessor lost in a pause is still to be marked; what it wrote to earlier logs is not.
    run = {event, !paused_, 0, run.start_is_in_log ? run.unmarked : 0};
  } else {
    run.events += count;
  }
  if (paused_) {
    run.unmarked += count;
    return;
  }
  mark_gap(module, run, event.time_ns());
  log_->add(module, std::move(event));
  if (log_->unflushed_bytes() >= live_chunk_bytes) attempt([this] { log_->flush(); });
}

void LogSeries::flush() {
  const bool works = attempt([this] { log_ && !log_->is_deleted() ? log_->flush() : open(); });
  if (works && std::exchange(paused_, false)) spdlog::info("recording goes on");
}

void LogSeries::sync() {
  if (log_) log_->sync();
}

void LogSeries::finish() {
  if (log_) attempt([this] { log_->finish(); });
  sync();
}

}  // namespace msgbus
