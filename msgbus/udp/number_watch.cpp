#include "msgbus/udp/number_watch.hpp"

#include <algorithm>

namespace msgbus {

void NumberWatch::on_sent(const Envelope& envelope) {
  constexpr std::size_t most_processes = 256;
  std::erase(own_incarnations_, envelope.incarnation());
  if (own_incarnations_.size() == most_processes) own_incarnations_.pop_front();
  own_incarnations_.push_back(envelope.incarnation());
}

void NumberWatch::on_heard(const Envelope& envelope, Time now) {
  const RobotId from = sender_of(envelope).robot;
  if (from == own_) {
    if (std::ranges::count(own_incarnations_, envelope.incarnation()) > 0) return;
    last_signs_[own_] = now;
    known_topic_ = envelope.topic();
  } else if (envelope.to_robot() == own_ &&
             (envelope.kind() == Envelope::CLOCK_READING || envelope.kind() == Envelope::ANSWER)) {
    const Reply reply{{envelope.from_module(), envelope.peer_incarnation(), envelope.id()},
                      envelope.incarnation()};
    Reply& last = last_replies_.try_emplace(from, reply).first->second;
    if (last.request == reply.request && last.incarnation != reply.incarnation) last_signs_[from] = now;
    last = reply;
  }
}

std::vector<RobotId> NumberWatch::shared(Time now) const {
  std::vector<RobotId> numbers;
  for (const auto& [robot, sign] : last_signs_) {
    if (now - sign < memory) numbers.push_back(robot);
  }
  return numbers;
}

std::optional<Envelope> NumberWatch::notice(Time now) const {
  if (std::ranges::count(shared(now), own_) == 0) return std::nullopt;
  Envelope envelope;
  envelope.set_kind(Envelope::CLOCK_READING);
  envelope.set_topic(known_topic_);
  set_sender(envelope, {own_, gateway_module});
  set_receiver(envelope, {own_, any_module});
  envelope.set_incarnation(incarnation_);
  return envelope;
}

}  // namespace msgbus
