#include "msgbus/log/log_reader.hpp"

#include <charconv>
#include <stdexcept>

namespace msgbus {
namespace {

constexpr std::int64_t latest_log_time_ns = std::int64_t{1} << 62;
constexpr std::size_t max_step_bytes = std::size_t{128} << 20U;

std::optional<std::int64_t> integer_at(const mcap::TextMap& values, const char* key) {
  const auto found = values.find(key);
  if (found == values.end()) return std::nullopt;
  std::int64_t value = 0;
  const char* end = found->second.data() + found->second.size();
  const auto result = std::from_chars(found->second.data(), end, value);
  return result.ec == std::errc{} && result.ptr == end ? std::optional{value} : std::nullopt;
}

bool is_usable(const Event& event) {
  return event.what_case() != Event::WHAT_NOT_SET && event.time_ns() >= 0 &&
         event.time_ns() < latest_log_time_ns && (!event.has_consumed() || is_plausible(event.consumed()));
}

void restore_payload(Event& event, std::string payload) {
  if (event.has_consumed())
    event.mutable_consumed()->set_payload(std::move(payload));
  else if (event.has_produced())
    event.mutable_produced()->set_payload(std::move(payload));
  else if (event.has_sample())
    event.mutable_sample()->set_payload(std::move(payload));
}

bool continues_step(const Event& event) { return event.has_sample() || event.has_produced(); }

}  // namespace

LogReader::LogReader(const std::filesystem::path& path) : file_{path}, upcoming_{file_.next()} {
  const auto found = file_.metadata().find(log_names::metadata);
  if (found == file_.metadata().end()) {
    throw std::invalid_argument{path.string() + (damage().cut_off_at && !upcoming_
                                                     ? ": is cut off before its first message"
                                                     : ": is an MCAP file, but not a robot's log")};
  }
  mcap::TextMap values = found->second;
  if (integer_at(values, log_names::version) != log_format_version) {
    throw std::invalid_argument{path.string() + ": has log format version " + values[log_names::version] +
                                "; this program reads version " + std::to_string(log_format_version)};
  }
  const std::int64_t robot = integer_at(values, log_names::robot).value_or(-1);
  const std::int64_t offset = integer_at(values, log_names::clock_offset).value_or(latest_log_time_ns);
  if (robot < 0 || robot >= every_robot || offset >= latest_log_time_ns || offset <= -latest_log_time_ns) {
    throw std::invalid_argument{path.string() + ": the log's header is damaged"};
  }
  header_ = {static_cast<RobotId>(robot), Duration{offset}, values[log_names::software], {}};
  for (const mcap::Attachment& attachment : file_.attachments()) {
    if (attachment.name == log_names::settings) header_.settings = attachment.data;
  }
}

std::optional<LogEntry> LogReader::next(ModuleId module) {
  std::optional<std::string> payload;
  while (upcoming_) {
    const std::string_view data = upcoming_->data;
    const auto owner = integer_at(file_.channels().at(upcoming_->channel_id).metadata, log_names::events_of);
    std::optional<LogEntry> entry;
    if (!owner) {
      payload = data;
    } else {
      if (module == any_module || *owner == module) {
        entry.emplace().module = static_cast<ModuleId>(*owner);
        entry->offset = file_.offset();
        if (!entry->event.ParseFromArray(data.data(), static_cast<int>(data.size())) ||
            !is_usable(entry->event)) {
          entry.reset();
        } else if (payload) {
          restore_payload(entry->event, std::move(*payload));
        }
      }
      payload.reset();
    }
    upcoming_ = file_.next();
    if (entry) return entry;
  }
  return std::nullopt;
}

void LogReader::seek(std::uint64_t offset) {
  file_.seek(offset);
  upcoming_ = file_.next();
}

StepReader::StepReader(const std::filesystem::path& path, ModuleId module)
    : path_{path}, log_{path}, module_{module}, upcoming_{log_.next(module)} {}

std::optional<wire::Step> StepReader::next() {
  // After a gap, the rest of a step can stand without its cause.
  while (upcoming_ && continues_step(upcoming_->event)) upcoming_ = log_.next(module_);
  if (!upcoming_) return std::nullopt;
  wire::Step step;
  const bool is_gap = upcoming_->event.has_lost();
  std::size_t bytes = 0;
  while (upcoming_ && (step.events_size() == 0 || (!is_gap && continues_step(upcoming_->event)))) {
    bytes += sizeof(Event) + sizeof(Envelope) + upcoming_->event.ByteSizeLong();
    if (bytes > max_step_bytes)
      throw std::invalid_argument{path_.string() + ": a step is over the limit of 128 MiB"};
    *step.add_events() = std::move(upcoming_->event);
    upcoming_ = log_.next(module_);
  }
  return step;
}

}  // namespace msgbus
