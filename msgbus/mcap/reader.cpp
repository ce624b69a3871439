#include "msgbus/mcap/reader.hpp"

#include <array>
#include <cstring>

#include "msgbus/mcap/bytes.hpp"
#include "msgbus/mcap/unpack.hpp"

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
  read_descriptions();
  seek(magic.size());
}

// Other writers put metadata and attachments after the messages, and a file that is cut off has no index.
void Reader::read_descriptions() {
  while (begin_record()) {
    const auto opcode = static_cast<Opcode>(opcode_);
    if (opcode != Opcode::header && opcode != Opcode::metadata && opcode != Opcode::attachment) {
      pass_body();
      continue;
    }
    try {
      describe(read_body());
    } catch (const Malformed& problem) {
      skip(problem.what());
    }
  }
}

void Reader::describe(std::string_view body) {
  count_as_kept(body);
  Cursor fields{body};
  if (static_cast<Opcode>(opcode_) == Opcode::attachment) {
    read_attachment(body);
  } else if (std::string name = fields.text(); static_cast<Opcode>(opcode_) == Opcode::metadata) {
    metadata_.emplace(std::move(name), fields.text_map());
  } else {
    library_ = fields.text();
  }
}

void Reader::seek(uint64_t offset) {
  file_.clear();
  file_.seekg(static_cast<std::streamoff>(offset));
  next_offset_ = offset;
  chunk_position_ = chunk_.size();
  ended_ = false;
}

void Reader::skip(std::string_view problem) {
  damage_.note("byte " + std::to_string(record_offset_) + ": " + std::string{problem});
}

bool Reader::begin_record() {
  record_offset_ = next_offset_;
  std::array<char, record_prefix_bytes> prefix{};
  file_.read(prefix.data(), prefix.size());
  Cursor fields{{prefix.data(), prefix.size()}};
  opcode_ = fields.integer<std::uint8_t>();
  length_ = fields.integer<uint64_t>();
  if (!file_ || opcode_ == 0 || length_ > file_size_ - std::min(file_size_, record_offset_ + prefix.size())) {
    damage_.cut_off_at = record_offset_;
    return false;
  }
  next_offset_ = record_offset_ + prefix.size() + length_;
  return opcode_ != static_cast<std::uint8_t>(Opcode::data_end);
}

void Reader::pass_body() {
  // A seek empties the stream's buffer.
  constexpr uint64_t buffer_bytes = 8192;
  if (length_ < buffer_bytes) {
    read_body();
  } else {
    file_.seekg(static_cast<std::streamoff>(next_offset_));
  }
}

std::string_view Reader::read_body() {
  if (length_ > max_record_bytes) {
    file_.seekg(static_cast<std::streamoff>(next_offset_));
    throw Malformed{"a record is over the limit of 64 MiB"};
  }
  body_.resize(length_);
  file_.read(body_.data(), static_cast<std::streamsize>(length_));
  return body_;
}

std::optional<Message> Reader::next() {
  while (!ended_) {
    try {
      if (const auto message = chunk_position_ < chunk_.size() ? next_in_chunk() : next_outside_chunks())
        return message;
    } catch (const Malformed& problem) {
      skip(problem.what());
    }
  }
  return std::nullopt;
}

std::optional<Message> Reader::next_outside_chunks() {
  ended_ = !begin_record();
  if (ended_) return std::nullopt;
  switch (static_cast<Opcode>(opcode_)) {
    case Opcode::schema:
    case Opcode::channel:
    case Opcode::message:
      return interpret(opcode_, read_body());
    case Opcode::chunk:
      open_chunk(read_body());
      break;
    default:
      pass_body();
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
  constexpr std::size_t least_bytes = 128;  // even an empty record takes memory
  const std::size_t bytes = std::max(body.size(), least_bytes);
  if (bytes > max_kept_bytes - kept_bytes_)
    throw Malformed{"schemas, channels, metadata and attachments are over the limit of 8 MiB"};
  kept_bytes_ += bytes;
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

  std::string plain = unpack(method, packed, size);
  if (plain.size() != size || (crc != 0 && crc != crc32_of(plain)))
    throw Malformed{"a chunk fails its checksum"};
  chunk_ = std::move(plain);
  chunk_position_ = 0;
}

}  // namespace msgbus::mcap
