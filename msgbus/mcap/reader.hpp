#pragma once

#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <vector>

#include "msgbus/mcap/records.hpp"

namespace msgbus::mcap {

/// A record or chunk larger than this is reported as damage and never allocated.
constexpr std::uint64_t max_record_bytes = std::uint64_t{64} << 20U;
/// For all of a file's schemas, channels, metadata and attachments, which stay in memory.
constexpr std::uint64_t max_kept_bytes = std::uint64_t{8} << 20U;

/// What was wrong with the part of a file read so far.
struct Damage {
  std::optional<std::uint64_t> cut_off_at;  ///< the end of the last whole record, if the file has no end mark
  std::uint64_t skipped = 0;                ///< chunks and records that could not be read
  std::string first_problem;

  void note(std::string problem) {
    if (skipped++ == 0) first_problem = std::move(problem);
  }
};

/// Reads an MCAP file from front to back, one chunk in memory at a time. It needs no index,
/// stops where a file was cut off, and skips what is corrupt.
class Reader {
 public:
  /// Throws std::invalid_argument if the file cannot be opened or is not MCAP.
  explicit Reader(const std::filesystem::path& path);

  /// The next message in file order. Its data is valid until the next call.
  std::optional<Message> next();
  /// Where in the file the last message, or its chunk, begins.
  std::uint64_t offset() const { return record_offset_; }
  /// Goes on from an earlier offset(). What was learnt of the file stays known.
  void seek(std::uint64_t offset);

  // These are known from the start, wherever they stand in the file.
  const std::string& library() const { return library_; }
  const std::multimap<std::string, TextMap>& metadata() const { return metadata_; }
  const std::vector<Attachment>& attachments() const { return attachments_; }
  // These grow as the file is read.
  const std::map<std::uint16_t, Schema>& schemas() const { return schemas_; }
  const std::map<std::uint16_t, Channel>& channels() const { return channels_; }
  const Damage& damage() const { return damage_; }

 private:
  void read_descriptions();
  void describe(std::string_view body);
  bool begin_record();
  std::string_view read_body();
  void pass_body();
  std::optional<Message> next_outside_chunks();
  std::optional<Message> next_in_chunk();
  std::optional<Message> interpret(std::uint8_t opcode, std::string_view body);
  void open_chunk(std::string_view body);
  void read_attachment(std::string_view body);
  void count_as_kept(std::string_view body);
  void skip(std::string_view problem);

  std::ifstream file_;
  std::uint64_t file_size_ = 0;
  std::uint64_t record_offset_ = 0;
  std::uint64_t next_offset_ = 0;
  bool ended_ = false;
  std::uint8_t opcode_ = 0;
  std::uint64_t length_ = 0;
  std::string body_;
  std::string chunk_;
  std::size_t chunk_position_ = 0;

  std::map<std::uint16_t, Schema> schemas_;
  std::map<std::uint16_t, Channel> channels_;
  std::string library_;
  std::multimap<std::string, TextMap> metadata_;
  std::vector<Attachment> attachments_;
  std::uint64_t kept_bytes_ = 0;
  Damage damage_;
};

}  // namespace msgbus::mcap
