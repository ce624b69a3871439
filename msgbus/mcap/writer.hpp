#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "msgbus/mcap/output_file.hpp"
#include "msgbus/mcap/records.hpp"
#include "msgbus/mcap/spool.hpp"

namespace msgbus::mcap {

/// Writes an indexed MCAP file with zstd chunks. It only appends, so a crash costs the open chunk alone.
/// Only flush() and finish() write, and they throw std::system_error if that fails.
class Writer {
 public:
  /// Throws as OutputFile does, which also explains `keep_free`.
  Writer(const std::filesystem::path& path, std::string_view library, std::uint64_t keep_free = 0);

  /// These two assign and return the id.
  std::uint16_t add(Schema schema);
  std::uint16_t add(Channel channel);
  void add(const Message& message);
  void add(const Attachment& attachment);
  void add_metadata(std::string_view name, const TextMap& values);

  std::size_t unflushed_bytes() const { return chunk_.size() + file_.unflushed_bytes(); }
  /// What is written, and the summary that is to come. The open chunk does not count.
  std::uint64_t size() const {
    return offset_ + schemas_.size() + channels_.records.size() + chunk_index_.size();
  }
  /// Closes the chunk and writes it. After a failure nothing is lost, and it can be called again.
  void flush();
  /// Waits until what is written is on the disk.
  void sync() { file_.sync(); }
  bool is_deleted() const { return file_.is_deleted(); }
  /// Writes the summary and footer. Nothing may be added after it.
  void finish();

 private:
  struct TimeRange {
    std::uint64_t first = UINT64_MAX;
    std::uint64_t last = 0;
    void include(std::uint64_t time);
  };
  struct Group {
    std::string records;
    std::uint32_t count = 0;
    void append(const std::string& record);
  };
  void write(std::string_view bytes);
  void close_chunk();

  OutputFile file_;
  std::uint64_t offset_ = 0;
  std::uint32_t crc_ = 0;

  std::string chunk_;
  TimeRange chunk_times_;
  std::map<std::uint16_t, std::string> chunk_message_index_;

  Spool schemas_;
  Group channels_;
  Spool chunk_index_;
  Group attachment_index_;
  Group metadata_index_;
  TimeRange times_;
  std::uint64_t messages_ = 0;
  std::map<std::uint16_t, std::uint64_t> messages_per_channel_;
};

}  // namespace msgbus::mcap
