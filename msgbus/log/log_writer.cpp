#include "msgbus/log/log_writer.hpp"

#include <google/protobuf/descriptor.pb.h>

#include <set>

namespace msgbus {
namespace {

// NOLINTNEXTLINE(misc-no-recursion): imports form a shallow tree
void add_with_imports(const google::protobuf::FileDescriptor* file,
                      google::protobuf::FileDescriptorSet& files, std::set<std::string>& added) {
  if (!added.insert(file->name()).second) return;
  for (int i = 0; i < file->dependency_count(); ++i) add_with_imports(file->dependency(i), files, added);
  file->CopyTo(files.add_file());
}

}  // namespace

LogWriter::LogWriter(const std::filesystem::path& path, const Catalogue& catalogue, const LogHeader& header,
                     std::uint64_t keep_free)
    : catalogue_{catalogue}, clock_offset_{header.clock_offset}, file_{path, header.software, keep_free} {
  file_.add_metadata(log_names::metadata,
                     {{log_names::version, std::to_string(log_format_version)},
                      {log_names::robot, std::to_string(header.robot)},
                      {log_names::clock_offset, std::to_string(header.clock_offset.count())},
                      {log_names::software, header.software}});
  file_.add(mcap::Attachment{
      .name = log_names::settings, .media_type = "application/toml", .data = header.settings});
  flush();
}

std::uint16_t LogWriter::schema(MessageType type) {
  const auto [entry, is_new] = schemas_.try_emplace(type);
  if (is_new) {
    google::protobuf::FileDescriptorSet files;
    std::set<std::string> added;
    add_with_imports(type->file(), files, added);
    entry->second = file_.add(
        mcap::Schema{.name = type->full_name(), .encoding = "protobuf", .data = files.SerializeAsString()});
  }
  return entry->second;
}

std::uint16_t LogWriter::channel(ModuleId module, std::string_view direction, MessageType type) {
  const auto [entry, is_new] = channels_.try_emplace({module, direction, type});
  if (is_new) {
    mcap::Channel added{.schema_id = schema(type),
                        .topic = '/' + catalogue_.module_name(module) + '/' + std::string{direction},
                        .message_encoding = "protobuf"};
    if (type == Event::descriptor()) {
      added.metadata[log_names::events_of] = std::to_string(module);
    } else {
      added.topic += '/' + type->name();
    }
    entry->second = file_.add(added);
  }
  return entry->second;
}

void LogWriter::write(ModuleId module, Event event) {
  add(module, std::move(event));
  if (unflushed_bytes() >= chunk_bytes) flush();
}

void LogWriter::add(ModuleId module, Event event) {
  const auto time = static_cast<std::uint64_t>(event.time_ns() + clock_offset_.count());
  const auto hoist = [&](std::string_view direction, MessageType type, std::string& payload) {
    if (type == nullptr) return;
    file_.add(mcap::Message{channel(module, direction, type), 0, time, time, payload});
    payload.clear();
  };
  if (event.has_consumed()) {
    hoist("in", payload_type(event.consumed(), catalogue_), *event.mutable_consumed()->mutable_payload());
  } else if (event.has_produced()) {
    hoist("out", payload_type(event.produced(), catalogue_), *event.mutable_produced()->mutable_payload());
  } else if (const Topic* topic =
                 event.has_sample() ? catalogue_.find_topic(event.sample().topic()) : nullptr) {
    hoist("device", topic->type, *event.mutable_sample()->mutable_payload());
  }
  file_.add(mcap::Message{channel(module, "events", Event::descriptor()), 0, time, time,
                          event.SerializeAsString()});
}

}  // namespace msgbus
