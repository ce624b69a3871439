#include "console/logs/log_file.hpp"

#include <fmt/format.h>

#include "console/logs/history_builder.hpp"
#include "console/source.hpp"
#include "oranje/messages/devices.pb.h"

namespace oranje::console {

std::optional<Record> record_in(msgbus::LogEntry& entry, msgbus::RobotId robot) {
  using msgbus::Envelope;
  msgbus::Event& event = entry.event;
  Record record{seconds_of(event.time_ns()), nullptr, entry.module};
  if (event.has_sample()) {
    record.topic = catalogue().find_topic(event.sample().topic());
    record.payload = std::move(*event.mutable_sample()->mutable_payload());
  } else if (event.has_consumed() || event.has_produced()) {
    Envelope& envelope = event.has_consumed() ? *event.mutable_consumed() : *event.mutable_produced();
    const bool is_own = envelope.from_robot() == robot || envelope.kind() == Envelope::ORDER;
    if (!is_own || envelope.kind() == Envelope::QUESTION ||
        msgbus::payload_type(envelope, catalogue()) == nullptr)
      return std::nullopt;
    record.topic = catalogue().find_topic(envelope.topic());
    record.payload = std::move(*envelope.mutable_payload());
  }
  return record.topic != nullptr ? std::optional{std::move(record)} : std::nullopt;
}

LogFile::LogFile(const std::string& path)
    : path_{path}, reader_{path}, settings_{parse_settings(header().settings, path + " (its settings)")} {}

Survey LogFile::survey() {
  HistoryBuilder builder{settings_, header().robot};
  while (std::optional<msgbus::LogEntry> entry = reader_.next()) {
    const double time = seconds_of(entry->event.time_ns());
    modules_.insert(entry->module);
    if (builder.add(*entry)) {
      if (index_.empty() || index_.back().offset != entry->offset)
        index_.push_back({entry->offset, time, time});
      index_.back().first = std::min(index_.back().first, time);
      index_.back().last = std::max(index_.back().last, time);
    }
  }
  const msgbus::mcap::Damage damage = reader_.damage();
  if (index_.empty()) faults_.push_back(path_ + ": holds no messages");
  if (damage.cut_off_at) faults_.push_back(path_ + ": is cut off");
  if (damage.skipped > 0)
    faults_.push_back(fmt::format("{}: skipped {} damaged parts; the first: {}", path_, damage.skipped,
                                  damage.first_problem));
  return builder.finish();
}

std::vector<Record> LogFile::read(const Chunk& chunk, bool with_frames) {
  ++chunks_read_;
  std::vector<Record> records;
  reader_.seek(chunk.offset);
  for (auto entry = reader_.next(); entry && entry->offset == chunk.offset; entry = reader_.next()) {
    std::optional<Record> record = record_in(*entry, header().robot);
    if (!record || (record->topic == &topic<msg::CameraFrame>() && !with_frames)) continue;
    // Each subscriber logs a notification again. That is needed only if its publisher is not in the log.
    const bool is_copy = entry->event.has_consumed() && record->topic->kind == msgbus::Kind::notification;
    if (is_copy && (record->module != module_id::world_model || modules_.contains(record->topic->owner)))
      continue;
    records.push_back(std::move(*record));
  }
  return records;
}

const std::vector<Record>& LogFile::cached(const Chunk& chunk) {
  constexpr std::size_t most_bytes = std::size_t{2} << 20U;
  if (const auto found = std::ranges::find(cache_, chunk.offset, &Cached::offset); found != cache_.end()) {
    cache_.splice(cache_.begin(), cache_, found);
    return cache_.front().records;
  }
  Cached& added = cache_.emplace_front(Cached{chunk.offset, read(chunk, false), sizeof(Cached)});
  for (const Record& record : added.records) added.bytes += sizeof record + record.payload.size();
  std::size_t bytes = 0;
  cache_.remove_if([&](const Cached& each) { return std::exchange(bytes, bytes + each.bytes) > most_bytes; });
  return added.records;
}

void LogFile::visit(double from, double to, const std::function<void(const Record&)>& visitor,
                    bool with_frames) {
  const auto visit_all = [&](const std::vector<Record>& records) {
    for (const Record& record : records) {
      if (record.time >= from && record.time <= to) visitor(record);
    }
  };
  for (const Chunk& chunk : index_) {
    if (chunk.last < from || chunk.first > to) continue;
    with_frames ? visit_all(read(chunk, true)) : visit_all(cached(chunk));
  }
}

}  // namespace oranje::console
