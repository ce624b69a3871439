#include "msgbus/log/log_reader.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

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

/// Where the event's payload goes, if it can have one.
std::string* payload_of(Event& event) {
  if (event.has_sample()) return event.mutable_sample()->mutable_payload();
  if (!event.has_consumed() && !event.has_produced()) return nullptr;
  Envelope& envelope = event.has_consumed() ? *event.mutable_consumed() : *event.mutable_produced();
  switch (envelope.kind()) {
    case Envelope::ORDER:
      return envelope.status() != Envelope::STARTED ? envelope.mutable_payload() : nullptr;
    case Envelope::ANSWER:
      return envelope.status() == Envelope::DONE ? envelope.mutable_payload() : nullptr;
    case Envelope::QUESTION:
    case Envelope::NOTIFICATION:
    case Envelope::BROADCAST:
      return envelope.mutable_payload();
    default:
      return nullptr;
  }
}

bool is_question(const Event& event) {
  return (event.has_consumed() ? event.consumed() : event.produced()).kind() == Envelope::QUESTION;
}

// Other programs may have added channels of their own.
bool holds_payloads(const mcap::Channel& channel) {
  return std::ranges::any_of(std::array{"/in/", "/out/", "/device/"}, [&](const char* direction) {
    return channel.topic.find(direction) != std::string::npos;
  });
}

constexpr const char* is_merged = "holds more than one log, merged; give each robot's own file";

bool continues_step(const Event& event) { return event.has_sample() || event.has_produced(); }

}  // namespace

LogReader::LogReader(const std::filesystem::path& path) : path_{path}, file_{path}, upcoming_{file_.next()} {
  read_header();
  header_.settings = read_settings();
  for (const auto& [name, values] : file_.metadata()) {
    if (name == log_names::repair && values.contains(log_names::left_out))
      own_damage_.note("before its repair, " + values.at(log_names::left_out));
  }
}

std::invalid_argument LogReader::refusal(const std::string& cause) const {
  return std::invalid_argument{path_.string() + ": " + cause};
}

void LogReader::read_header() {
  const auto [first, end] = file_.metadata().equal_range(log_names::metadata);
  if (first == end) {
    if (file_.damage().cut_off_at && !upcoming_) throw refusal("is cut off before its first message");
    throw refusal(
        "is an MCAP file, but not a robot's log: it has no metadata 'msgbus', which a program that rewrites "
        "a log must keep");
  }
  mcap::TextMap values = first->second;
  // The logs of one run, between which the recorder rotated, have the same header and can be merged.
  if (std::any_of(first, end, [&](const auto& other) { return other.second != values; }))
    throw refusal(is_merged);
  if (integer_at(values, log_names::version) != log_format_version) {
    throw refusal("has log format version " + values[log_names::version] + "; this program reads version " +
                  std::to_string(log_format_version));
  }
  const std::int64_t robot = integer_at(values, log_names::robot).value_or(-1);
  const std::int64_t offset = integer_at(values, log_names::clock_offset).value_or(latest_log_time_ns);
  if (robot < 0 || robot >= every_robot || offset >= latest_log_time_ns || offset <= -latest_log_time_ns)
    throw refusal("the log's header is damaged");
  header_ = {static_cast<RobotId>(robot), Duration{offset}, values[log_names::software], {}};
}

std::string LogReader::read_settings() {
  std::optional<std::string> settings;
  for (const mcap::Attachment& attachment : file_.attachments()) {
    if (attachment.name != log_names::settings) continue;
    if (settings && settings != attachment.data) throw refusal(is_merged);
    settings = attachment.data;
  }
  if (settings || !upcoming_) return settings.value_or("");
  // Programs that filter a log drop its attachments, but a module's start has the settings too.
  const std::uint64_t beginning = file_.offset();
  while (const std::optional<LogEntry> entry = next()) {
    if (entry->event.start().settings().empty()) continue;
    seek(beginning);
    follows_seek_ = false;
    own_damage_ = {};
    return entry->event.start().settings();
  }
  throw refusal("has no attachment 'settings.toml', which a program that rewrites a log must keep");
}

mcap::Damage LogReader::damage() const {
  mcap::Damage all = file_.damage();
  if (all.skipped == 0) all.first_problem = own_damage_.first_problem;
  all.skipped += own_damage_.skipped;
  return all;
}

std::optional<LogEntry> LogReader::next(ModuleId module) {
  std::optional<Payload> payload;
  while (upcoming_) {
    const mcap::Channel& channel = file_.channels().at(upcoming_->channel_id);
    std::optional<LogEntry> entry;
    if (const auto owner = integer_at(channel.metadata, log_names::events_of)) {
      if (module == any_module || *owner == module)
        entry = upcoming_entry(static_cast<ModuleId>(*owner), std::move(payload));
      payload = std::nullopt;
      follows_seek_ = false;
    } else if (holds_payloads(channel)) {
      payload = Payload{std::string{upcoming_->data}, upcoming_->log_time, file_.offset()};
    }
    upcoming_ = file_.next();
    if (entry) return entry;
  }
  return std::nullopt;
}

std::optional<LogEntry> LogReader::upcoming_entry(ModuleId module, std::optional<Payload> payload) {
  LogEntry entry{module, {}, file_.offset()};
  const std::string_view data = upcoming_->data;
  if (!entry.event.ParseFromArray(data.data(), static_cast<int>(data.size())) || !is_usable(entry.event))
    return std::nullopt;
  require_one_robot(entry);
  std::string* const place = payload_of(entry.event);
  if (place == nullptr || !place->empty()) return entry;
  if (payload && payload->log_time == upcoming_->log_time) {
    *place = std::move(payload->bytes);
    entry.offset = payload->offset;
  } else if (file_.library() != header_.software && !is_question(entry.event)) {
    // The recorder never parts an event from its payload. Another program may end a chunk between the two.
    if (follows_seek_) return std::nullopt;
    own_damage_.note("byte " + std::to_string(entry.offset) + ": an event of " +
                     file_.channels().at(upcoming_->channel_id).topic +
                     " lacks its payload, as after filtering or reordering by topic");
    entry.event.set_lost(1);
  }
  return entry;
}

// For merged logs that kept only one header, or have the same.
void LogReader::require_one_robot(const LogEntry& entry) {
  const Event& event = entry.event;
  if (event.has_produced()) {
    const std::uint32_t robot = event.produced().from_robot();
    if (std::exchange(producer_, robot).value_or(robot) != robot) throw refusal(is_merged);
  } else if (event.has_start() && file_.metadata().count(log_names::metadata) > 1) {
    const auto [latest, is_first] = started_ns_.try_emplace(entry.module, event.time_ns());
    if (!is_first && std::exchange(latest->second, event.time_ns()) == event.time_ns())
      throw refusal(is_merged);
  }
}

void LogReader::seek(std::uint64_t offset) {
  file_.seek(offset);
  upcoming_ = file_.next();
  follows_seek_ = true;
  started_ns_.clear();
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
