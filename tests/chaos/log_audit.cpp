#include "chaos/log_audit.hpp"

#include <sched.h>

#include "msgbus/log/log_reader.hpp"

namespace oranje::chaos {

bool LogAudit::is_busy() const {
  return readings_.valid() && readings_.wait_for(std::chrono::seconds{0}) != std::future_status::ready;
}

void LogAudit::begin(std::vector<std::filesystem::path> logs) {
  finish();
  readings_ = std::async(std::launch::async, [this, logs = std::move(logs)] {
    // In a run with real-time priority, this thread would hold the robots up.
    const sched_param ordinary{};
    ::sched_setscheduler(0, SCHED_OTHER, &ordinary);
    std::vector<Reading> readings;
    readings.reserve(logs.size());
    for (const std::filesystem::path& log : logs) readings.push_back(read(log));
    return readings;
  });
}

LogAudit::Reading LogAudit::read(const std::filesystem::path& log) const {
  Reading reading;
  try {
    msgbus::LogReader reader{log};
    while (reader.next()) ++reading.events;
    reading.cut_off = reader.damage().cut_off_at.has_value();
    if (reader.damage().skipped > 0) reading.problem = log.string() + ": " + reader.damage().first_problem;
  } catch (const std::exception& error) {
    reading.problem = error.what();
  }
  std::error_code ignored;
  if (!reading.problem.empty()) copy_file(log, keep_in_ / log.filename(), ignored);
  remove(log, ignored);
  return reading;
}

void LogAudit::finish() {
  if (!readings_.valid()) return;
  for (const Reading& reading : readings_.get()) {
    verdict_.exercise(Check::logs);
    verdict_.count("logs/events", static_cast<double>(reading.events));
    if (reading.cut_off) verdict_.count("logs/cut_off");
    if (!reading.problem.empty()) verdict_.violate(Check::logs, reading.problem);
  }
}

}  // namespace oranje::chaos
