#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <nlohmann/json.hpp>

#include "msgbus/mcap/reader.hpp"
#include "msgbus/mcap/writer.hpp"
#include "support/scratch.hpp"

namespace msgbus::mcap {
namespace {

using nlohmann::json;

json byte_list(std::string_view bytes) {
  json list = json::array();
  for (const char byte : bytes) list.push_back(std::to_string(static_cast<std::uint8_t>(byte)));
  return list;
}

/// By record type, in the conformance set's notation.
json records_read(Reader& reader) {
  using std::to_string;
  json records = json::object();
  while (const std::optional<Message> message = reader.next()) {
    records["Message"].push_back({{"channel_id", to_string(message->channel_id)},
                                  {"sequence", to_string(message->sequence)},
                                  {"log_time", to_string(message->log_time)},
                                  {"publish_time", to_string(message->publish_time)},
                                  {"data", byte_list(message->data)}});
  }
  for (const auto& [id, schema] : reader.schemas()) {
    records["Schema"].push_back({{"id", to_string(id)},
                                 {"name", schema.name},
                                 {"encoding", schema.encoding},
                                 {"data", byte_list(schema.data)}});
  }
  for (const auto& [id, channel] : reader.channels()) {
    records["Channel"].push_back({{"id", to_string(id)},
                                  {"schema_id", to_string(channel.schema_id)},
                                  {"topic", channel.topic},
                                  {"message_encoding", channel.message_encoding},
                                  {"metadata", channel.metadata}});
  }
  for (const auto& [name, values] : reader.metadata()) {
    records["Metadata"].push_back({{"name", name}, {"metadata", values}});
  }
  for (const Attachment& attachment : reader.attachments()) {
    records["Attachment"].push_back({{"log_time", to_string(attachment.log_time)},
                                     {"create_time", to_string(attachment.create_time)},
                                     {"name", attachment.name},
                                     {"media_type", attachment.media_type},
                                     {"data", byte_list(attachment.data)}});
  }
  return records;
}

json records_expected(const json& listing) {
  json records = json::object();
  for (const json& record : listing.at("records")) {
    const std::string type = record.at("type");
    if (type == "DataEnd") break;
    if (type == "Header") continue;
    json fields;
    for (const json& field : record.at("fields")) fields[field.at(0).get<std::string>()] = field.at(1);
    records[type].push_back(fields);
  }
  return records;
}

TEST(Mcap, ReaderAgreesWithTheConformanceSet) {
  const std::filesystem::path folder = support::real_data("mcap-conformance");
  if (folder.empty()) GTEST_SKIP() << support::no_real_data;
  int files = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator{folder}) {
    std::filesystem::path path = entry.path();
    if (path.extension() != ".mcap") continue;
    SCOPED_TRACE(path);
    ++files;
    Reader reader{path};
    EXPECT_EQ(records_read(reader),
              records_expected(json::parse(support::read_file(path.replace_extension(".json")))));
    EXPECT_EQ(reader.damage().skipped, 0U);
    EXPECT_FALSE(reader.damage().cut_off_at);
  }
  EXPECT_EQ(files, 416);
}

TEST(Mcap, WhatIsWrittenIsRead) {
  using Sent = std::tuple<std::uint32_t, std::uint64_t, std::string, bool>;
  EXPECT_TRUE(
      rc::check([](const std::vector<Sent>& messages, const TextMap& values, const std::string& text) {
        const support::Scratch scratch;
        Writer writer{scratch / "file.mcap", "test"};
        const std::uint16_t schema = writer.add(Schema{.name = "name", .data = text});
        const std::array channels{writer.add(Channel{.topic = text}),
                                  writer.add(Channel{.schema_id = schema, .metadata = values})};
        writer.add_metadata(text, values);
        writer.add(Attachment{.data = text});
        for (const auto& [sequence, time, data, ends_chunk] : messages) {
          writer.add(Message{channels.at(sequence % 2), sequence, time, ~time, data});
          if (ends_chunk) writer.flush();
        }
        writer.finish();

        Reader reader{scratch / "file.mcap"};
        for (const auto& [sequence, time, data, ends_chunk] : messages) {
          const Message read = reader.next().value();
          RC_ASSERT(read.channel_id == channels.at(sequence % 2) && read.sequence == sequence);
          RC_ASSERT(read.log_time == time && read.publish_time == ~time && read.data == data);
        }
        RC_ASSERT(!reader.next() && !reader.damage().cut_off_at && reader.damage().skipped == 0);
        RC_ASSERT(reader.schemas().at(schema).data == text && reader.attachments().at(0).data == text);
        RC_ASSERT(reader.channels().at(channels[0]).topic == text);
        RC_ASSERT(reader.channels().at(channels[1]).metadata == values &&
                  reader.metadata().find(text)->second == values);
      }));
}

TEST(Mcap, OtherFilesAreNeitherReadNorOverwritten) {
  const support::Scratch scratch;
  const std::filesystem::path notes = scratch.write("notes", "something else");
  EXPECT_THROW(Reader{notes}, std::invalid_argument);
  EXPECT_THROW(Reader{scratch / "missing"}, std::invalid_argument);
  EXPECT_THROW(Writer(notes, "test"), std::invalid_argument);
  EXPECT_EQ(support::read_file(notes), "something else");
}

}  // namespace
}  // namespace msgbus::mcap
