#include "console/json.hpp"

#include <fmt/format.h>
#include <google/protobuf/message.h>

#include "oranje/base/field.hpp"
#include "oranje/base/robot.hpp"
#include "oranje/soccer/settings.hpp"

// NOLINTBEGIN(misc-no-recursion): no message contains itself
namespace oranje::console {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

Json message_tree(const Message& message);

/// A negative index reads a field that is not repeated.
Json field_tree(const Message& message, const FieldDescriptor* field, int index) {
  using Reader = google::protobuf::Reflection;
  const auto read = [&](auto one, auto of_many) -> decltype(auto) {
    const Reader* reader = message.GetReflection();
    return index < 0 ? (reader->*one)(message, field) : (reader->*of_many)(message, field, index);
  };
  constexpr double steps = 1e7;
  switch (field->cpp_type()) {
    case FieldDescriptor::CPPTYPE_INT32:
      return read(&Reader::GetInt32, &Reader::GetRepeatedInt32);
    case FieldDescriptor::CPPTYPE_INT64:
      return read(&Reader::GetInt64, &Reader::GetRepeatedInt64);
    case FieldDescriptor::CPPTYPE_UINT32:
      return read(&Reader::GetUInt32, &Reader::GetRepeatedUInt32);
    case FieldDescriptor::CPPTYPE_UINT64:
      return read(&Reader::GetUInt64, &Reader::GetRepeatedUInt64);
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return rounded(read(&Reader::GetDouble, &Reader::GetRepeatedDouble), steps);
    case FieldDescriptor::CPPTYPE_FLOAT:
      return rounded(read(&Reader::GetFloat, &Reader::GetRepeatedFloat), steps);
    case FieldDescriptor::CPPTYPE_BOOL:
      return read(&Reader::GetBool, &Reader::GetRepeatedBool);
    case FieldDescriptor::CPPTYPE_ENUM:
      return read(&Reader::GetEnum, &Reader::GetRepeatedEnum)->name();
    case FieldDescriptor::CPPTYPE_STRING: {
      const std::string text = read(&Reader::GetString, &Reader::GetRepeatedString);
      return field->type() == FieldDescriptor::TYPE_BYTES ? fmt::format("{} bytes", text.size()) : text;
    }
    default:
      return message_tree(index < 0 ? message.GetReflection()->GetMessage(message, field)
                                    : message.GetReflection()->GetRepeatedMessage(message, field, index));
  }
}

Json message_tree(const Message& message) {
  Json tree = Json::object();
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const FieldDescriptor* field = message.GetDescriptor()->field(i);
    if (field->is_repeated()) {
      Json& items = tree[field->name()] = Json::array();
      for (int index = 0; index < message.GetReflection()->FieldSize(message, field); ++index)
        items.push_back(field_tree(message, field, index));
    } else if (!field->has_presence() || message.GetReflection()->HasField(message, field)) {
      tree[field->name()] = field_tree(message, field, -1);
    }
  }
  return tree;
}

Json segments_json(std::initializer_list<std::vector<FieldSegment>> groups) {
  Json all = Json::array();
  for (const std::vector<FieldSegment>& group : groups) {
    for (const auto& [from, to] : group)
      all.push_back({rounded(from.x), rounded(from.y), rounded(to.x), rounded(to.y)});
  }
  return all;
}

}  // namespace

Json tree_of(msgbus::MessageType type, const std::string& bytes) {
  const std::unique_ptr<Message> message{
      google::protobuf::MessageFactory::generated_factory()->GetPrototype(type)->New()};
  return message->ParseFromString(bytes) ? message_tree(*message) : Json{};
}

Json field_json(const Settings& settings) {
  const Field field{settings.get<FieldSettings>()};
  const FieldSettings& size = settings.get<FieldSettings>();
  const double sideline = size.technical_area_length > 0 ? size.technical_area_width : 0;
  return {{"length", size.length},
          {"width", size.width},
          {"margin", std::max(size.walled ? 0 : size.border + sideline, size.goal_depth)},
          {"circle_radius", field.circle_line()},
          {"lines", segments_json({field.straight_lines(), field.corner_arcs(6)})},
          {"walls", segments_json({size.walled ? field.walls() : std::vector<FieldSegment>{},
                                   field.goal_walls(End::own), field.goal_walls(End::their)})},
          {"landmarks", size.landmarks},
          {"ball_radius", size.ball_radius},
          {"robot_radius", settings.get<BodySettings>().radius},
          {"set_pieces", settings.get<RuleSettings>().set_pieces}};
}

std::string text_of(const Json& value) { return value.dump(-1, ' ', false, Json::error_handler_t::replace); }

}  // namespace oranje::console
// NOLINTEND(misc-no-recursion)
