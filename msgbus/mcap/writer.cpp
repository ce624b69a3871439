#include "msgbus/mcap/writer.hpp"

#include <zstd.h>

#include <algorithm>
#include <array>
#include <memory>

#include "msgbus/mcap/bytes.hpp"

namespace msgbus::mcap {
namespace {

constexpr std::string_view compression = "zstd";

/// Valid until the next call.
std::string_view compress(std::string_view bytes) {
  constexpr int fastest_level = 1;
  // Kept, since the kernel would have to supply its tables afresh for each chunk.
  thread_local const std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context{ZSTD_createCCtx(),
                                                                                  ZSTD_freeCCtx};
  if (!context) throw std::bad_alloc{};
  thread_local std::string packed;
  packed.resize(std::max({packed.size(), usual_buffer_bytes, ZSTD_compressBound(bytes.size())}));
  const std::size_t size = ZSTD_compressCCtx(context.get(), packed.data(), packed.size(), bytes.data(),
                                             bytes.size(), fastest_level);
  if (ZSTD_isError(size) != 0) throw std::runtime_error{ZSTD_getErrorName(size)};
  return {packed.data(), size};
}

/// As `encode`, without a string of its own: this runs for every message.
template <std::unsigned_integral... Integers>
void append_integers(std::string& out, Integers... values) {
  std::array<char, (sizeof values + ...)> bytes;
  char* next = bytes.data();
  const auto lay = [&](auto value) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < sizeof value; ++i) *next++ = static_cast<char>(value >> (8 * i));
  };
  (lay(values), ...);
  out.append(bytes.data(), bytes.size());
}

}  // namespace

void Writer::TimeRange::include(std::uint64_t time) {
  first = std::min(first, time);
  last = std::max(last, time);
}

void Writer::Group::append(const std::string& record) {
  records += record;
  ++count;
}

Writer::Writer(const std::filesystem::path& path, std::string_view library, std::uint64_t keep_free)
    : file_{path, keep_free}, schemas_{path.parent_path()}, chunk_index_{path.parent_path()} {
  chunk_.reserve(usual_buffer_bytes);
  write(magic);
  write(record(Opcode::header, encode(std::string_view{}, library)));
}

void Writer::write(std::string_view bytes) {
  crc_ = crc32_of(bytes, crc_);
  offset_ += bytes.size();
  file_.append(bytes);
}

// Schemas and channels stand outside the chunks, so that a damaged chunk takes only its own messages.
std::uint16_t Writer::add(Schema schema) {
  schema.id = static_cast<std::uint16_t>(schemas_.count() + 1);
  const std::string bytes =
      record(Opcode::schema, encode(schema.id, schema.name, schema.encoding, schema.data));
  write(bytes);
  schemas_.append(bytes);
  return schema.id;
}

std::uint16_t Writer::add(Channel channel) {
  channel.id = static_cast<std::uint16_t>(channels_.count + 1);
  const std::string bytes = record(Opcode::channel, encode(channel.id, channel.schema_id, channel.topic,
                                                           channel.message_encoding, channel.metadata));
  write(bytes);
  channels_.append(bytes);
  return channel.id;
}

void Writer::add(const Message& message) {
  constexpr std::uint64_t fixed_bytes = 22;
  append_integers(chunk_message_index_[message.channel_id], message.log_time, std::uint64_t{chunk_.size()});
  append_integers(chunk_, static_cast<std::uint8_t>(Opcode::message),
                  std::uint64_t{fixed_bytes + message.data.size()}, message.channel_id, message.sequence,
                  message.log_time, message.publish_time);
  chunk_ += message.data;
  chunk_times_.include(message.log_time);
  times_.include(message.log_time);
  ++messages_;
  ++messages_per_channel_[message.channel_id];
}

void Writer::add(const Attachment& attachment) {
  const std::uint64_t size = attachment.data.size();
  std::string body =
      encode(attachment.log_time, attachment.create_time, attachment.name, attachment.media_type, size) +
      attachment.data;
  put(body, crc32_of(body));
  const std::string bytes = record(Opcode::attachment, body);
  attachment_index_.append(
      record(Opcode::attachment_index,
             encode(offset_, std::uint64_t{bytes.size()}, attachment.log_time, attachment.create_time, size,
                    attachment.name, attachment.media_type)));
  write(bytes);
}

void Writer::add_metadata(std::string_view name, const TextMap& values) {
  const std::string bytes = record(Opcode::metadata, encode(name, values));
  metadata_index_.append(record(Opcode::metadata_index, encode(offset_, std::uint64_t{bytes.size()}, name)));
  write(bytes);
}

void Writer::close_chunk() {
  if (chunk_.empty()) return;
  const std::string_view packed = compress(chunk_);
  const std::uint64_t plain_size = chunk_.size();
  const std::uint64_t packed_size = packed.size();
  const std::string head =
      encode(chunk_times_.first, chunk_times_.last, plain_size, crc32_of(chunk_), compression, packed_size);
  const std::uint64_t start = offset_;
  write(encode(static_cast<std::uint8_t>(Opcode::chunk), std::uint64_t{head.size() + packed_size}) + head);
  write(packed);
  const std::uint64_t end = offset_;
  std::map<std::uint16_t, std::uint64_t> index_offsets;
  for (const auto& [channel, entries] : chunk_message_index_) {
    index_offsets[channel] = offset_;
    write(record(Opcode::message_index, encode(channel, entries)));
  }
  chunk_index_.append(record(Opcode::chunk_index,
                             encode(chunk_times_.first, chunk_times_.last, start, end - start, index_offsets,
                                    offset_ - end, compression, packed_size, plain_size)));
  chunk_.clear();
  chunk_times_ = {};
  chunk_message_index_.clear();
}

void Writer::flush() {
  close_chunk();
  file_.flush();
}

void Writer::finish() {
  file_.release_half_of_reserve();  // so that a log that stopped at the reserve still gets its index
  close_chunk();
  write(record(Opcode::data_end, encode(crc_)));

  const std::string statistics = record(
      Opcode::statistics, encode(messages_, static_cast<std::uint16_t>(schemas_.count()), channels_.count,
                                 attachment_index_.count, metadata_index_.count, chunk_index_.count(),
                                 std::min(times_.first, times_.last), times_.last, messages_per_channel_));
  const std::uint64_t summary_start = offset_;
  crc_ = 0;
  std::string offsets;
  const auto begin_group = [&](Opcode opcode, std::uint64_t size) {
    if (size > 0)
      offsets += record(Opcode::summary_offset, encode(static_cast<std::uint8_t>(opcode), offset_, size));
  };
  const auto write_group = [&](Opcode opcode, std::string_view records) {
    begin_group(opcode, records.size());
    write(records);
  };
  const auto write_spooled_group = [&](Opcode opcode, const Spool& records) {
    begin_group(opcode, records.size());
    records.read([this](std::string_view piece) {
      write(piece);
      file_.flush();
    });
  };
  write_spooled_group(Opcode::schema, schemas_);
  write_group(Opcode::channel, channels_.records);
  write_group(Opcode::statistics, statistics);
  write_group(Opcode::metadata_index, metadata_index_.records);
  write_group(Opcode::attachment_index, attachment_index_.records);
  write_spooled_group(Opcode::chunk_index, chunk_index_);
  const std::uint64_t offsets_start = offset_;
  write(offsets);
  constexpr std::uint64_t footer_body_bytes = 20;
  write(encode(static_cast<std::uint8_t>(Opcode::footer), footer_body_bytes, summary_start, offsets_start));
  write(encode(crc_).append(magic));
  file_.flush();
}

}  // namespace msgbus::mcap
