#include <lz4frame.h>
#include <rapidcheck.h>

#include <set>

#include "msgbus/mcap/bytes.hpp"
#include "msgbus/mcap/unpack.hpp"
#include "small_log.hpp"

namespace lift {
namespace {

using mcap::encode, mcap::Opcode, mcap::record;

std::string as_lz4(const std::string& plain) {
  std::string packed(LZ4F_compressFrameBound(plain.size(), nullptr), '\0');
  packed.resize(LZ4F_compressFrame(packed.data(), packed.size(), plain.data(), plain.size(), nullptr));
  return packed;
}

/// The records of some logs, to be put together again as another program would.
struct Pieces {
  struct Message {
    std::string topic;
    std::uint64_t time;
    std::string record;
  };

  void take(const std::filesystem::path& log) {
    mcap::Reader reader{log};
    const auto id_of = [first = channel_count](std::uint16_t id) {
      return static_cast<std::uint16_t>(first + id);
    };
    while (const std::optional<mcap::Message> each = reader.next()) {
      const std::string fields =
          encode(id_of(each->channel_id), each->sequence, each->log_time, each->log_time);
      messages.push_back({reader.channels().at(each->channel_id).topic, each->log_time,
                          record(Opcode::message, fields + std::string{each->data})});
    }
    std::ranges::stable_sort(messages, {}, &Message::time);
    for (const auto& [id, each] : reader.channels()) {
      channels += record(Opcode::channel, encode(id_of(id), std::uint16_t{}, each.topic,
                                                 each.message_encoding, each.metadata));
    }
    channel_count += reader.channels().size();
    for (const auto& [name, values] : reader.metadata())
      metadata += record(Opcode::metadata, encode(name, values));
    for (const mcap::Attachment& each : reader.attachments()) {
      const std::string fields = encode(each.log_time, each.create_time, each.name, each.media_type,
                                        std::uint64_t{each.data.size()});
      attachments += record(Opcode::attachment, fields + each.data + encode(std::uint32_t{}));
    }
  }

  /// In lz4 chunks of so many messages, or in none.
  std::string chunks(std::size_t per_chunk) const {
    std::string all;
    std::string plain = channels;
    for (std::size_t count = 1; count <= messages.size(); ++count) {
      plain += messages[count - 1].record;
      if (per_chunk == 0 || (count % per_chunk != 0 && count < messages.size())) continue;
      const std::string packed = as_lz4(plain);
      all += record(Opcode::chunk,
                    encode(std::uint64_t{}, UINT64_MAX, std::uint64_t{plain.size()}, mcap::crc32_of(plain),
                           std::string{"lz4"}, std::uint64_t{packed.size()}) +
                        packed);
      plain.clear();
    }
    return all + plain;
  }

  std::string channels, metadata, attachments;
  std::vector<Message> messages;
  std::size_t channel_count = 0;
};

class RewrittenLog : public Log {
 protected:
  RewrittenLog() { pieces.take(path); }

  std::filesystem::path file_of(const std::string& records) const {
    return scratch.write("rewritten.mcap",
                         std::string{mcap::magic} +
                             record(Opcode::header, encode(std::string{}, std::string{"editor"})) + records +
                             record(Opcode::data_end, encode(std::uint32_t{})));
  }
  std::filesystem::path whole() const {
    return file_of(pieces.metadata + pieces.chunks(5) + pieces.attachments);
  }
  /// A module's start, and its first output.
  std::filesystem::path run_of(const LogHeader& its, std::int64_t time_ns) {
    const std::filesystem::path file = scratch / std::to_string(++runs);
    LogWriter writer{file, catalogue(), its};
    Event start;
    start.set_time_ns(time_ns);
    start.mutable_start()->set_settings("speed = 3");
    writer.write(door, start);
    Event output = events_of_step(static_cast<int>(time_ns)).back();
    output.mutable_produced()->set_from_robot(its.robot);
    writer.write(door, output);
    writer.finish();
    return file;
  }
  static auto reading(const std::filesystem::path& file) {
    return [file] {
      LogReader log{file};
      read_events(log);
    };
  }
  static auto is_refused_as(const char* cause) {
    return testing::ThrowsMessage<std::invalid_argument>(HasSubstr(cause));
  }

  Pieces pieces;
  int runs = 0;
};

TEST_F(RewrittenLog, IsTheSameInAnyOrderAndAnyChunks) {
  for (const std::size_t per_chunk : {0, 1, 3, 100}) {
    std::array parts{pieces.metadata, pieces.attachments, pieces.chunks(per_chunk)};
    std::ranges::sort(parts);
    do {
      LogReader log{file_of(parts[0] + parts[1] + parts[2])};
      EXPECT_EQ(log.header().robot, header.robot);
      EXPECT_EQ(log.header().settings, header.settings);
      EXPECT_EQ(read_events(log), written);
      EXPECT_EQ(log.damage().skipped, 0U);
    } while (std::ranges::next_permutation(parts).found);
  }
}

TEST_F(RewrittenLog, SeekingFindsAnEventWhosePayloadEndsTheChunkBefore) {
  LogReader log{whole()};
  std::set<std::uint64_t> offsets;
  while (const std::optional<LogEntry> entry = log.next()) offsets.insert(entry->offset);
  ASSERT_EQ(offsets.size(), 4U);
  std::vector<std::string> found;
  for (const std::uint64_t offset : offsets) {
    log.seek(offset);
    for (auto entry = log.next(); entry && entry->offset == offset; entry = log.next())
      found.push_back(entry->event.SerializeAsString());
  }
  EXPECT_EQ(found, written);
  EXPECT_EQ(log.damage().skipped, 0U);
}

TEST_F(RewrittenLog, EventWhosePayloadWasFilteredOutIsLostAndReported) {
  std::erase_if(pieces.messages, [](const Pieces::Message& each) { return each.topic == "/hoist/in/Move"; });
  LogReader log{whole()};
  EXPECT_EQ(log.next().value().event.lost(), 1U);
  EXPECT_EQ(log.next().value().event.SerializeAsString(), written[1]);
  read_events(log);
  EXPECT_EQ(log.damage().skipped, 3U);
  EXPECT_THAT(log.damage().first_problem, HasSubstr("/hoist/events lacks its payload"));
}

TEST_F(RewrittenLog, WithoutItsAttachmentItHasTheSettingsOfAStartOrIsRefused) {
  EXPECT_THAT(reading(file_of(pieces.metadata + pieces.chunks(5))), is_refused_as("no attachment"));
  EXPECT_THAT(reading(file_of(pieces.attachments + pieces.chunks(5))), is_refused_as("no metadata"));
  pieces.take(run_of(header, 7));
  LogReader log{file_of(pieces.metadata + pieces.chunks(5))};
  EXPECT_EQ(log.header().settings, "speed = 3");
  EXPECT_EQ(read_events(log, hoist), written);
}

TEST_F(RewrittenLog, MergedLogsAreRefusedUnlessTheyArePartsOfOneRun) {
  const auto merge_with = [&](const LogHeader& other, std::int64_t time_ns, bool keeps_both_headers = true) {
    pieces = {};
    pieces.take(run_of(header, 1));
    const std::string first_header = pieces.metadata;
    pieces.take(run_of(other, time_ns));
    if (!keeps_both_headers) pieces.metadata = first_header;
    return reading(whole());
  };
  const auto& [robot, offset, software, settings] = header;
  EXPECT_NO_THROW(merge_with(header, 2)());
  EXPECT_THAT(merge_with(header, 1), is_refused_as("merged"));
  EXPECT_THAT(merge_with({5, offset, software, settings}, 2), is_refused_as("merged"));
  EXPECT_THAT(merge_with({5, offset, software, settings}, 2, false), is_refused_as("merged"));
  EXPECT_THAT(merge_with({robot, 9s, software, settings}, 2), is_refused_as("merged"));
  EXPECT_THAT(merge_with({robot, offset, software, "speed = 9"}, 2), is_refused_as("merged"));
}

TEST(Lz4, FramesComeOutWholeOrNotAtAll) {
  EXPECT_TRUE(rc::check([](const std::string& first, const std::string& second, std::uint8_t repeats) {
    const std::string more = second + std::string(std::size_t{repeats} * 1000, 'x');
    const std::string packed = as_lz4(first) + as_lz4(more);
    const std::size_t size = first.size() + more.size();
    RC_ASSERT(mcap::unpack("lz4", packed, size) == first + more);
    RC_ASSERT_THROWS_AS(mcap::unpack("lz4", packed, size + 1), mcap::Malformed);
    RC_ASSERT_THROWS_AS(mcap::unpack("lz4", packed, size - 1), mcap::Malformed);
    RC_ASSERT_THROWS_AS(mcap::unpack("lz4", packed.substr(0, packed.size() - 1), size), mcap::Malformed);
  }));
}

}  // namespace
}  // namespace lift
