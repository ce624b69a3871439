#include "apps/json.hpp"

#include <fmt/format.h>
#include <google/protobuf/util/json_util.h>

#include "msgbus/envelope.hpp"
#include "oranje/base/detail/text.hpp"
#include "oranje/messages/table.hpp"

namespace oranje {
namespace {

using msgbus::Kind;

const char* verb_for(Kind kind) {
  if (kind == Kind::order) return "send it with 'oranje bus order'";
  if (kind == Kind::question) return "get it with 'oranje bus ask'";
  return kind == Kind::sample ? "it is only in logs" : "watch it with 'oranje bus echo'";
}

std::unique_ptr<google::protobuf::Message> blank(msgbus::MessageType type) {
  return std::unique_ptr<google::protobuf::Message>{
      google::protobuf::MessageFactory::generated_factory()->GetPrototype(type)->New()};
}

}  // namespace

const msgbus::Topic& topic_named(const std::string& name, std::initializer_list<Kind> kinds) {
  Words names;
  for (const msgbus::Topic& topic : catalogue().topics()) names.push_back(topic.name());
  require_known("message", name, names);
  const msgbus::Topic& topic = *catalogue().find_topic(name);
  if (std::ranges::count(kinds, topic.kind) == 0) {
    throw std::invalid_argument{
        fmt::format("{} is of kind {}; {}", name, to_string(topic.kind), verb_for(topic.kind))};
  }
  return topic;
}

Words field_names(msgbus::MessageType type) {
  Words names;
  for (int i = 0; i < type->field_count(); ++i) names.push_back(type->field(i)->name());
  return names;
}

std::optional<std::string> to_json(msgbus::MessageType type, const std::string& bytes) {
  google::protobuf::util::JsonPrintOptions style;
  style.always_print_primitive_fields = true;
  style.preserve_proto_field_names = true;
  const auto message = blank(type);
  std::string text;
  if (!message->ParseFromString(bytes) || !MessageToJsonString(*message, &text, style).ok())
    return std::nullopt;
  return text;
}

std::string from_json(msgbus::MessageType type, const std::string& text, msgbus::Reach reach) {
  const auto message = blank(type);
  if (const auto status = google::protobuf::util::JsonStringToMessage(text, message.get()); !status.ok()) {
    const std::string cause{status.message()};
    throw std::invalid_argument{fmt::format("'{:.200}' is not a {} in JSON: {:.200}; its fields are: {}",
                                            text, type->name(), cause.substr(0, cause.find('\n')),
                                            fmt::join(field_names(type), ", "))};
  }
  const std::size_t limit =
      reach == msgbus::Reach::team ? msgbus::max_team_payload_bytes : msgbus::max_local_payload_bytes;
  if (message->ByteSizeLong() > limit) {
    throw std::invalid_argument{fmt::format("a {} may have at most {} bytes", type->name(), limit)};
  }
  return message->SerializeAsString();
}

}  // namespace oranje
