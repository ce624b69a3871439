#include "msgbus/mcap/reader.hpp"

#include <zstd.h>

#include <array>
#include <cstring>

#include "msgbus/mcap/bytes.hpp"

namespace msgbus::mcap {

using std::uint16_t;
using std::uint32_t;
using std::uint64_t;

Reader::Reader(const std::filesystem::path& path) {
  std::error_code error;
  file_size_ = std::filesystem::file_size(path, error);
  if (error) throw std::invalid_argument{path.string() + ": cannot read the log: " + error.message()};
  file_.open(path, std::ios::binary);
  if (!file_) throw std::invalid_argument{path.string() + ": cannot read the log: " + std::strerror(errno)};
  std::string start(magic.size(), '\0');
  file_.read(start.data(), static_cast<std::streamsize>(start.size()));
  if (start != magic) {
    throw std::invalid_argument{path.string() + (file_size_ == 0 ? ": is empty" : ": is not an MCAP log")};
  }
  next_offset_ = magic.size();
}

void Reader::seek(uint64_t offset) {
  file_.clear();
  file_.seekg(static_cast<std::streamoff>(offset));
  next_offset_ = offset;
  chunk_position_ = chunk_.size();
  ended_ = false;
}

void Reader::skip(std::string_view problem) {
  if (damage_.skipped++ == 0)
    damage_.first_problem = "byte " + std::to_string(record_offset_) + ": " + std::string{problem};
}

bool Reader::read_record() {
  record_offset_ = next_offset_;
  std::array<char, record_prefix_bytes> prefix{};
  file_.read(prefix.data(), prefix.size());
  Cursor fields{{prefix.data(), prefix.size()}};
  opcode_ = fields.integer<std::uint8_t>();
  const auto length = fields.integer<uint64_t>();
  if (!file_ || opcode_ == 0 || length > file_size_ - std::min(file_size_, record_offset_ + prefix.size())) {
    damage_.cut_off_at = record_offset_;
    return false;
  }
  next_offset_ = record_offset_ + prefix.size() + length;
  if (length > max_record_bytes) {
    skip("a record is over the limit of 64 MiB");
    file_.seekg(static_cast<std::streamoff>(next_offset_));
    opcode_ = static_cast<std::uint8_t>(Opcode::message_index);
    return true;
  }
  body_.resize(length);
  file_.read(body_.data(), static_cast<std::streamsize>(length));
  return opcode_ != static_cast<std::uint8_t>(Opcode::data_end);
}

std::optional<Message> Reader::next() {
  while (!ended_) {
    try {
      std::optional<Message> message;
      if (chunk_position_ < chunk_.size()) {
        message = next_in_chunk();
      } else if (!read_record()) {
        ended_ = true;
      } else if (opcode_ == static_cast<std::uint8_t>(Opcode::chunk)) {
        open_chunk(body_);
      } else {
        message = interpret(opcode_, body_);
      }
      if (message) return message;
    } catch (const Malformed& problem) {
      skip(problem.what());
    }
  }
  return std::nullopt;
}

// A malformed record ends its chunk, since a few packed bytes can hold millions of them.
std::optional<Message> Reader::next_in_chunk() {
  Cursor fields{std::string_view{chunk_}.substr(chunk_position_)};
  chunk_position_ = chunk_.size();
  const auto opcode = fields.integer<std::uint8_t>();
  if (opcode == 0) throw Malformed{"a chunk holds something that is no record"};
  const std::optional<Message> message = interpret(opcode, fields.bytes(fields.integer<uint64_t>()));
  chunk_position_ -= fields.rest().size();
  return message;
}

void Reader::count_as_kept(std::string_view body) {
  if (body.size() > max_kept_bytes - kept_bytes_)
    throw Malformed{"schemas, channels, metadata and attachments are over the limit of 8 MiB"};
  kept_bytes_ += body.size();
}

std::optional<Message> Reader::interpret(std::uint8_t opcode, std::string_view body) {
  Cursor fields{body};
  switch (static_cast<Opcode>(opcode)) {
    case Opcode::schema: {
      const auto id = fields.integer<uint16_t>();
      if (schemas_.contains(id)) break;
      count_as_kept(body);
      schemas_.emplace(id, Schema{id, fields.text(), fields.text(), fields.text()});
      break;
    }
    case Opcode::channel: {
      const auto id = fields.integer<uint16_t>();
      if (channels_.contains(id)) break;
      count_as_kept(body);
      channels_.emplace(
          id, Channel{id, fields.integer<uint16_t>(), fields.text(), fields.text(), fields.text_map()});
      break;
    }
    case Opcode::message: {
      const Message message{fields.integer<uint16_t>(), fields.integer<uint32_t>(),
                            fields.integer<uint64_t>(), fields.integer<uint64_t>(), fields.rest()};
      if (channels_.contains(message.channel_id)) return message;
      skip("a message is on an unknown channel");
      break;
    }
    case Opcode::metadata: {
      count_as_kept(body);
      std::string name = fields.text();
      metadata_[std::move(name)] = fields.text_map();
      break;
    }
    case Opcode::attachment:
      count_as_kept(body);
      read_attachment(body);
      break;
    default:
      break;
  }
  return std::nullopt;
}

void Reader::read_attachment(std::string_view body) {
  Cursor fields{body};
  Attachment attachment{fields.integer<uint64_t>(), fields.integer<uint64_t>(), fields.text(), fields.text(),
                        std::string{fields.bytes(fields.integer<uint64_t>())}};
  const uint32_t actual = crc32_of(body.substr(0, body.size() - fields.rest().size()));
  const auto stated = fields.integer<uint32_t>();
  if (stated != 0 && stated != actual) throw Malformed{"an attachment fails its checksum"};
  attachments_.push_back(std::move(attachment));
}

void Reader::open_chunk(std::string_view body) {
  Cursor fields{body};
  fields.bytes(2 * sizeof(uint64_t));  // the time range
  const auto size = fields.integer<uint64_t>();
  const auto crc = fields.integer<uint32_t>();
  const std::string method = fields.text();
  const std::string_view packed = fields.bytes(fields.integer<uint64_t>());
  if (size > max_record_bytes) throw Malformed{"a chunk is over the limit of 64 MiB"};

  std::string plain;
  if (method.empty()) {
    plain = packed;
  } else if (method == "zstd") {
    // No memory is taken for more than zstd could give: 128 KiB for a block of four bytes.
    const bool is_possible = size <= packed.size() / 4 * ZSTD_BLOCKSIZE_MAX;
    if (is_possible) plain.resize(size);
    if (!is_possible || ZSTD_decompress(plain.data(), plain.size(), packed.data(), packed.size()) != size)
      throw Malformed{"a chunk does not decompress"};
  } else {
    throw Malformed{"a chunk is not compressed with zstd"};
  }
  if (plain.size() != size || (crc != 0 && crc != crc32_of(plain)))
    throw Malformed{"a chunk fails its checksum"};
  chunk_ = std::move(plain);
  chunk_position_ = 0;
}

}  // namespace msgbus::mcap
