#include "replay/output_check.hpp"

#include <fmt/format.h>
#include <google/protobuf/util/message_differencer.h>

#include "oranje/messages/table.hpp"

namespace oranje {
namespace {

using google::protobuf::Message;

std::string name_of(const msgbus::Envelope& envelope) {
  const msgbus::Topic* topic = catalogue().find_topic(envelope.topic());
  return topic != nullptr ? topic->name() : fmt::format("message {}", envelope.topic());
}

std::string first_change(const Message& recorded, const Message& replayed) {
  std::string changes;
  {
    google::protobuf::util::MessageDifferencer differencer;
    differencer.ReportDifferencesToString(&changes);
    differencer.Compare(recorded, replayed);
  }
  return fmt::format("{:.200}", changes.substr(0, changes.find('\n')));
}

std::string explain(const msgbus::Envelope& recorded, const msgbus::Envelope& replayed) {
  if (recorded.topic() != replayed.topic()) {
    return fmt::format("it sent {} where the log has {}", name_of(replayed), name_of(recorded));
  }
  const msgbus::MessageType type = msgbus::payload_type(recorded, catalogue());
  if (type == nullptr || recorded.payload() == replayed.payload()) {
    return fmt::format("the envelope of {} differs ({})", name_of(recorded),
                       first_change(recorded, replayed));
  }
  const auto parsed = [&](const msgbus::Envelope& envelope) {
    std::unique_ptr<Message> message{
        google::protobuf::MessageFactory::generated_factory()->GetPrototype(type)->New()};
    message->ParseFromString(envelope.payload());
    return message;
  };
  return fmt::format("{} differs ({})", name_of(recorded),
                     first_change(*parsed(recorded), *parsed(replayed)));
}

}  // namespace

std::optional<std::string> output_difference(const msgbus::wire::Step& recorded,
                                             const msgbus::wire::Step& replayed, bool may_be_cut_short) {
  int next = 0;
  for (const msgbus::Event& event : recorded.events()) {
    if (!event.has_produced()) continue;
    if (next == replayed.events_size()) return "it did not send the recorded " + name_of(event.produced());
    const msgbus::Envelope& sent = replayed.events(next++).produced();
    if (sent.SerializeAsString() != event.produced().SerializeAsString())
      return explain(event.produced(), sent);
  }
  if (next == replayed.events_size() || may_be_cut_short) return std::nullopt;
  return "it sent a " + name_of(replayed.events(next).produced()) + " that is not in the log";
}

}  // namespace oranje
