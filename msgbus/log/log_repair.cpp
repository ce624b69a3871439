#include "msgbus/log/log_repair.hpp"

#include <utility>

#include "msgbus/log/log_reader.hpp"
#include "msgbus/log/log_writer.hpp"

namespace msgbus {
namespace {

/// Adds a channel and its schema to the copy when they are first used.
class ChannelCopier {
 public:
  ChannelCopier(const mcap::Reader& from, mcap::Writer& to) : from_{from}, to_{to} {}

  std::uint16_t copy_of(std::uint16_t id) {
    if (const auto known = channels_.find(id); known != channels_.end()) return known->second;
    mcap::Channel channel = from_.channels().at(id);
    const auto [schema, is_new] = schemas_.try_emplace(channel.schema_id);
    if (is_new && from_.schemas().contains(channel.schema_id))
      schema->second = to_.add(from_.schemas().at(channel.schema_id));
    channel.schema_id = schema->second;
    return channels_[id] = to_.add(std::move(channel));
  }

 private:
  const mcap::Reader& from_;
  mcap::Writer& to_;
  std::map<std::uint16_t, std::uint16_t> schemas_;
  std::map<std::uint16_t, std::uint16_t> channels_;
};

}  // namespace

Repair repair_log(const std::filesystem::path& log, const std::filesystem::path& out) {
  const LogReader only_a_log{log};
  mcap::Reader original{log};
  mcap::Writer copy{out, original.library()};
  for (const auto& [name, values] : original.metadata()) copy.add_metadata(name, values);
  for (const mcap::Attachment& attachment : original.attachments()) copy.add(attachment);
  ChannelCopier channels{original, copy};
  std::uint64_t messages = 0;
  std::uint64_t offset = 0;
  // A last chunk that a power cut spoilt leaves no gap.
  bool has_gap = false;
  for (; std::optional<mcap::Message> message = original.next(); ++messages) {
    const bool begins_chunk = std::exchange(offset, original.offset()) != original.offset();
    if (begins_chunk && copy.unflushed_bytes() >= LogWriter::chunk_bytes) copy.flush();
    message->channel_id = channels.copy_of(message->channel_id);
    copy.add(*message);
    has_gap = original.damage().skipped > 0;
  }
  const mcap::Damage& damage = original.damage();
  if (messages == 0) {
    const std::string cause = damage.skipped > 0
                                  ? "holds no message that can be read: " + damage.first_problem
                              : damage.cut_off_at ? "is cut off before its first message"
                                                  : "holds no messages";
    throw std::invalid_argument{log.string() + ": " + cause};
  }
  if (has_gap) copy.add_metadata(log_names::repair, {{log_names::left_out, damage.first_problem}});
  copy.finish();
  return {messages, damage};
}

}  // namespace msgbus
