#include <lz4frame.h>
#include <zstd.h>

#include <set>

#include "fuzz/target.hpp"
#include "host/program.hpp"
#include "msgbus/log/log_reader.hpp"
#include "msgbus/mcap/bytes.hpp"
#include "msgbus/node.hpp"
#include "msgbus/udp/guard.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/table.hpp"
#include "oranje/messages/world.pb.h"

namespace oranje::fuzz {
namespace {

namespace mcap = msgbus::mcap;
using msgbus::Envelope;
using msgbus::Time;

constexpr msgbus::Address listener{1, module_id::world_model};
constexpr Time switched_on = msgbus::time_from_ns(1'000'000'000);

class CheckedTransport : public msgbus::Transport {
 public:
  void send(const Envelope& envelope) override {
    require(msgbus::is_plausible(envelope), "a module sends only what another would take");
  }
};

// The envelopes go on to a module that has a conversation of each kind open.
bool run_envelopes(std::string_view input) {
  CheckedTransport transport;
  msgbus::Node node{catalogue(), listener, {switched_on}, transport};
  node.on_order<msg::SetPose>([&](const msg::SetPose& order, Time) {
    if (order.has_pose()) node.start_task([](Time) {});
    return msgbus::Verdict::accept();
  });
  node.on_question<msg::Possession>([](Time) { return msg::Possession{}; });
  node.on_broadcast<msg::TeamReport>([&](const msg::TeamReport&, Time) { node.publish(msg::WorldState{}); });
  node.subscribe<msg::Odometry>([](const msg::Odometry&, Time) {});
  node.ask<msg::BaseStatus>([](const msgbus::Answer<msg::BaseStatus>&, Time) {});
  node.order(msg::Stop{}, [](const msgbus::OrderReport&, Time) {});
  node.order(msg::Stop{}, [](const msgbus::OrderReport&, Time) {}, {.to = {2, module_id::motion}});
  Time now = switched_on;
  for (const std::string_view piece : pieces_of(input)) {
    if (Envelope envelope; msgbus::decode(piece, envelope))
      node.deliver(envelope, now += std::chrono::milliseconds{7});
  }
  node.wake(msgbus::Event::TIMER, now + std::chrono::seconds{5});
  return now != switched_on;
}

Envelope envelope_of(Envelope::Kind kind, msgbus::MessageType type, msgbus::Address from) {
  Envelope envelope;
  envelope.set_kind(kind);
  envelope.set_topic(catalogue().topic_of(type).id);
  msgbus::set_sender(envelope, from);
  msgbus::set_receiver(envelope, listener);
  envelope.set_incarnation(1);
  envelope.set_peer_incarnation(1);
  envelope.set_id(1);
  envelope.set_sent_ns(msgbus::to_ns(switched_on));
  envelope.set_issued_ns(msgbus::to_ns(switched_on));
  envelope.set_timeout_ns(100'000'000);
  envelope.set_period_ns(50'000'000);
  return envelope;
}

Seeds one_of_each_kind() {
  constexpr msgbus::Address above{1, module_id::team_skills};
  constexpr msgbus::Address below{1, module_id::motion};
  Seeds all;
  for (const Envelope& envelope :
       {envelope_of(Envelope::ORDER, msg::SetPose::descriptor(), above),
        envelope_of(Envelope::ORDER_CANCEL, msg::SetPose::descriptor(), above),
        envelope_of(Envelope::ORDER_STATUS, msg::Stop::descriptor(), below),
        envelope_of(Envelope::CLOCK_REQUEST, msg::SetPose::descriptor(), {2, module_id::team_skills}),
        envelope_of(Envelope::CLOCK_READING, msg::Stop::descriptor(), {2, module_id::motion}),
        envelope_of(Envelope::QUESTION, msg::Possession::descriptor(), above),
        envelope_of(Envelope::ANSWER, msg::BaseStatus::descriptor(), below),
        envelope_of(Envelope::SUBSCRIBE, msg::WorldState::descriptor(), above),
        envelope_of(Envelope::BROADCAST, msg::TeamReport::descriptor(), {2, module_id::world_model}),
        envelope_of(Envelope::UNSUBSCRIBE, msg::WorldState::descriptor(), above),
        envelope_of(Envelope::NOTIFICATION, msg::Odometry::descriptor(), below)})
    all.push_back(envelope.SerializeAsString());
  return all;
}

bool run_datagram(std::string_view input) {
  const msgbus::DatagramCodec codec{default_bus};
  Envelope envelope;
  if (!codec.unpack(input, envelope)) return false;
  require(msgbus::is_plausible(envelope), "a datagram holds a plausible envelope");
  require(!msgbus::DatagramCodec{"other"}.unpack(input, envelope), "a datagram is of one bus");
  return true;
}

Seeds datagram_seeds() { return {msgbus::DatagramCodec{default_bus}.pack(one_of_each_kind()[0])}; }

const msgbus::TeamKey& team_key() {
  static const msgbus::TeamKey key =
      msgbus::TeamKey::from_hex(std::string(msgbus::TeamKey::hex_digits, 'a')).value();
  return key;
}

// A piece that begins with 'M' arrives as it is. Any other is sent with the key by a proven team-mate: its
// first byte makes it a greeting if odd, and shifts its second, which gives the serial.
bool run_keyed_datagrams(std::string_view input) {
  constexpr msgbus::SenderId mate = 7;
  const msgbus::KeyedCodec codec{default_bus, team_key()};
  msgbus::SenderId own_id = 0;
  msgbus::Guard guard{default_bus, team_key(), 1, [&](const std::string& datagram) {
                        own_id = std::get<msgbus::KeyedDatagram>(codec.unpack(datagram)).sender;
                      }};
  guard.admit(codec.pack({false, mate, 1, {}}), switched_on);
  const auto echo = static_cast<std::uint64_t>(msgbus::to_ns(switched_on));
  guard.admit(codec.pack({true, mate, 2, mcap::encode(own_id, std::uint64_t{}, echo, msgbus::RobotId{2})}),
              switched_on);

  std::set<std::uint64_t> admitted;
  for (const std::string_view piece : pieces_of(input)) {
    if (piece.size() < 2 || piece[0] == 'M') {
      require(!guard.admit(piece, switched_on).envelope, "nothing gets in without key and proof");
      continue;
    }
    const auto how = as_bytes(piece);
    const bool greets = how[0] % 2 != 0;
    const std::uint64_t serial = std::uint64_t{how[1]} << (how[0] / 2 % 41);
    const std::string body = (greets ? mcap::encode(own_id) : "") + std::string{piece.substr(2)};
    const std::string datagram = codec.pack({greets, mate, serial, body});
    if (const std::optional<std::string_view> envelope = guard.admit(datagram, switched_on).envelope)
      require(*envelope == body && admitted.insert(serial).second, "a datagram gets in whole, and once");
  }
  return !admitted.empty();
}

Seeds keyed_datagram_seeds() {
  const std::string of_a_stranger =
      msgbus::KeyedCodec{default_bus, team_key()}.pack({false, 8, 1, "envelope"});
  return {from_pieces({of_a_stranger, "\3\2" + std::string(17, '\1'), "\2\5one", "\2\4two", "\2\5one"})};
}

bool run_mcap(std::string_view input) {
  const std::filesystem::path file = as_file("file.mcap", input);
  std::size_t messages = 0;
  accepts(file, [&] {
    mcap::Reader reader{file};
    for (; const std::optional<mcap::Message> message = reader.next(); ++messages) {
      require(reader.channels().contains(message->channel_id), "a message has a channel");
      require(std::string{message->data}.size() <= mcap::max_record_bytes, "a message is within the limit");
    }
    require(reader.damage().cut_off_at <= input.size(), "a file is cut off before its end");
    require((reader.damage().skipped == 0) == reader.damage().first_problem.empty(), "damage has a cause");
  });
  return messages > 0;
}

bool run_log(std::string_view input) {
  const std::filesystem::path file = as_file("log.mcap", input);
  std::size_t steps = 0;
  accepts(file, [&] {
    msgbus::StepReader reader{file, listener.module};
    for (; const std::optional<msgbus::wire::Step> step = reader.next(); ++steps) {
      const msgbus::Event& cause = step->events().at(0);
      require(!cause.has_sample() && !cause.has_produced(), "a step begins with its cause");
      require(!cause.has_consumed() || msgbus::is_plausible(cause.consumed()), "a logged input is plausible");
    }
  });
  return steps > 0;
}

// The product's writer compresses and checksums everything, which would leave a fuzzer nothing to change.
Seeds log_seeds() {
  using mcap::encode, mcap::record, mcap::Opcode, std::uint16_t, std::uint32_t, std::uint64_t;
  using Text = std::string_view;
  namespace names = msgbus::log_names;
  constexpr uint64_t never = 0;
  constexpr uint32_t unchecked = 0;
  const auto message = [&](uint16_t channel, const std::string& data) {
    return record(Opcode::message, encode(channel, uint32_t{}, never, never) + data);
  };
  const mcap::TextMap header{{names::version, "1"}, {names::robot, "2"}, {names::clock_offset, "-5"}};
  const mcap::TextMap owner{{names::events_of, std::to_string(listener.module)}};
  const std::string start =
      std::string{mcap::magic} + record(Opcode::metadata, encode(Text{names::metadata}, header)) +
      record(Opcode::attachment,
             encode(never, never, Text{names::settings}, Text{}, uint64_t{1}) + '#' + encode(unchecked));
  msgbus::Event consumed;
  *consumed.mutable_consumed() = envelope_of(Envelope::NOTIFICATION, msg::Odometry::descriptor(), listener);
  msgbus::Event produced;
  *produced.mutable_produced() = consumed.consumed();
  const std::string plain =
      record(Opcode::schema, encode(uint16_t{1}, Text{"Event"}, Text{"protobuf"}, Text{})) +
      record(Opcode::channel, encode(uint16_t{1}, uint16_t{1}, Text{"/events"}, Text{}, owner)) +
      record(Opcode::channel, encode(uint16_t{2}, uint16_t{1}, Text{"/in/"}, Text{}, mcap::TextMap{})) +
      message(2, "payload") + message(1, consumed.SerializeAsString()) +
      message(1, produced.SerializeAsString());
  std::string packed(ZSTD_compressBound(plain.size()), '\0');
  packed.resize(ZSTD_compress(packed.data(), packed.size(), plain.data(), plain.size(), 1));
  std::string in_lz4(LZ4F_compressFrameBound(plain.size(), nullptr), '\0');
  in_lz4.resize(LZ4F_compressFrame(in_lz4.data(), in_lz4.size(), plain.data(), plain.size(), nullptr));
  const auto chunk = [&](Text method, const std::string& content) {
    return record(
        Opcode::chunk,
        encode(never, never, uint64_t{plain.size()}, unchecked, method, uint64_t{content.size()}) + content);
  };
  const std::string end = record(Opcode::data_end, encode(unchecked));
  return {start + plain + end, start + chunk("", plain), start + chunk("zstd", packed) + end,
          start + chunk("lz4", in_lz4)};
}

}  // namespace

Targets bus_targets() {
  return {{"envelope", run_envelopes, [] { return Seeds{from_pieces(one_of_each_kind())}; }},
          {"datagram", run_datagram, datagram_seeds},
          {"keyed_datagram", run_keyed_datagrams, keyed_datagram_seeds},
          {"mcap", run_mcap, log_seeds},
          {"log", run_log, log_seeds}};
}

}  // namespace oranje::fuzz
