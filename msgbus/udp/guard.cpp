#include "msgbus/udp/guard.hpp"

#include <sodium.h>

#include <algorithm>

#include "msgbus/mcap/bytes.hpp"

namespace msgbus {
namespace {

constexpr std::size_t greeting_bytes = 3 * sizeof(std::uint64_t) + sizeof(RobotId);
constexpr std::size_t max_strangers = 16;
constexpr int challenge_repeats = 5;
constexpr std::size_t max_lately_sent = 16;
/// By then the protocols repeat it themselves.
constexpr std::chrono::milliseconds worth_sending_again{250};

SenderId draw_sender_id() {
  SenderId id = 0;
  ::randombytes_buf(&id, sizeof id);
  return id >> (64 - sender_id_bits);
}

bool is_live_challenge(std::uint64_t echo, Time now) {
  const auto reading = static_cast<std::uint64_t>(to_ns(now));
  return echo != 0 && echo <= reading && Duration{reading - echo} <= Guard::challenge_lifetime;
}

}  // namespace

Guard::Guard(std::string_view bus, const TeamKey& key, RobotId robot, Transmit transmit)
    : codec_{bus, key}, robot_{robot}, transmit_{std::move(transmit)}, id_{draw_sender_id()} {}

void Guard::send(std::string_view envelope, Time now) {
  transmit_(codec_.pack({false, id_, ++serial_, envelope}));
  if (lately_sent_.size() == max_lately_sent) lately_sent_.pop_front();
  lately_sent_.push_back({now, std::string{envelope}});
}

Guard::Admission Guard::admit(std::string_view datagram, Time now) {
  const std::variant<KeyedDatagram, Drop> unpacked = codec_.unpack(datagram);
  if (const Drop* fault = std::get_if<Drop>(&unpacked)) return {*fault};
  const auto& content = std::get<KeyedDatagram>(unpacked);
  if (content.sender == id_) return {};
  const std::optional<Greeting> greeting = greeting_to_us(content);
  const std::optional<Drop> stale = check_freshness(content, greeting ? greeting->echo : 0, now);
  if (stale == Drop::unproven) challenge(content.sender, greeting.value_or(Greeting{}), now);
  if (stale) return {stale};
  if (!content.is_greeting) return {.envelope = content.body};
  if (greeting) {
    if (greeting->challenge != 0) greet(content.sender, 0, greeting->challenge);
    send_again(greeting->from_robot, now);
  }
  return {};
}

std::optional<Guard::Greeting> Guard::greeting_to_us(const KeyedDatagram& content) const {
  if (!content.is_greeting || content.body.size() < greeting_bytes) return std::nullopt;
  mcap::Cursor fields{content.body};
  const Greeting greeting{fields.integer<SenderId>(), fields.integer<std::uint64_t>(),
                          fields.integer<std::uint64_t>(), fields.integer<RobotId>()};
  return greeting.to == id_ ? std::optional{greeting} : std::nullopt;
}

std::optional<Drop> Guard::check_freshness(const KeyedDatagram& content, std::uint64_t echo, Time now) {
  const auto has_lapsed = [now](const auto& entry) { return now - entry.second.heard > forget_after; };
  if (const auto known = believed_.find(content.sender); known != believed_.end() && !has_lapsed(*known)) {
    if (!known->second.serials.accept(content.serial)) return Drop::replayed;
    known->second.heard = now;
    return std::nullopt;
  }
  if (!is_live_challenge(echo, now)) return Drop::unproven;
  std::erase_if(believed_, has_lapsed);
  // Forgetting a sender early would let a recording of its echo in.
  if (believed_.size() == max_believed) return Drop::unproven;
  believed_.emplace(content.sender, Believed{SerialWindow{content.serial}, now});
  std::erase_if(strangers_, [&](const Stranger& stranger) { return stranger.id == content.sender; });
  return std::nullopt;
}

// The list only paces the challenges. An echo is good without it, so recordings cannot crowd a newcomer out.
void Guard::challenge(SenderId stranger, const Greeting& heard, Time now) {
  if (const auto listed = std::ranges::find(strangers_, stranger, &Stranger::id);
      listed != strangers_.end()) {
    // Two that challenge each other at the same moment must still both be echoed.
    const bool is_bare_challenge = heard.challenge != 0 && heard.echo == 0;
    if (!is_bare_challenge && now - listed->challenged < challenge_period) return;
    strangers_.erase(listed);
  }
  if (strangers_.size() == max_strangers) strangers_.pop_front();
  strangers_.push_back({stranger, now, challenge_repeats});
  greet(stranger, to_ns(now), heard.challenge);
}

bool Guard::awaits_echo() const {
  return std::ranges::any_of(strangers_, [](const Stranger& stranger) { return stranger.repeats_left > 0; });
}

void Guard::repeat_challenges(Time now) {
  for (Stranger& stranger : strangers_) {
    if (stranger.repeats_left == 0 || now - stranger.challenged < challenge_period) continue;
    --stranger.repeats_left;
    stranger.challenged = now;
    greet(stranger.id, to_ns(now), 0);
  }
}

void Guard::greet(SenderId to, std::uint64_t challenge, std::uint64_t echo) {
  transmit_(codec_.pack({true, id_, ++serial_, mcap::encode(to, challenge, echo, robot_)}));
}

// A robot that did not believe us yet has dropped these, and a stop should not wait for its next repeat.
void Guard::send_again(RobotId to, Time now) {
  Envelope envelope;
  for (const Sent& sent : lately_sent_) {
    if (now - sent.time < worth_sending_again && decode(sent.envelope, envelope) && envelope.to_robot() == to)
      transmit_(codec_.pack({false, id_, ++serial_, sent.envelope}));
  }
}

}  // namespace msgbus
