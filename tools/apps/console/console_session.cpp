#include "console/console_session.hpp"

#include <fmt/format.h>
#include <google/protobuf/stubs/strutil.h>

#include "apps/json.hpp"
#include "console/heat_map.hpp"
#include "console/labelled_frames.hpp"

namespace oranje::console {
namespace {

Focus focus_of(const Json& request) {
  constexpr std::size_t most_messages = 8;
  using enum msgbus::Kind;
  Focus focus{request.value("team", std::size_t{0}), request.value("robot", 0), request.value("time", 0.0)};
  const Words names = request.value("messages", Words{});
  if (names.size() > most_messages)
    throw std::invalid_argument{fmt::format("at most {} messages can be watched at once", most_messages)};
  for (const std::string& name : names)
    focus.messages.push_back(&topic_named(name, {order, question, notification, broadcast, sample}));

  return focus;
}

Json frame_json(TeamView view, const Focus& focus) {
  Json frame = std::move(view.extras);
  frame["teams"] = view.teams;
  frame["robots"] = Json::array();
  for (RobotView& robot : view.robots) {
    Json entry = std::move(robot.extras);
    entry["number"] = robot.number;
    entry["messages"] = Json::object();
    for (const auto& [message, heard] : robot.messages) {
      Json& shown =
          entry["messages"][message->name()] = {{"age", rounded(heard.age)}, {"failure", heard.failure}};
      if (heard.payload) shown["value"] = tree_of(message->type, *heard.payload);
    }
    frame["robots"].push_back(std::move(entry));
    if (robot.settings != nullptr && (!frame.contains("field") || robot.number == focus.robot))
      frame["field"] = field_json(*robot.settings);
  }
  if (view.truth) frame["truth"] = tree_of(msg::Simulation::descriptor(), view.truth->SerializeAsString());
  return frame;
}

Json picture_json(const msg::Picture& picture) {
  std::string encoded;
  google::protobuf::Base64Escape(picture.jpeg(), &encoded);
  return {{"jpeg", encoded},
          {"width", picture.width()},
          {"height", picture.height()},
          {"percepts", tree_of(msg::Percepts::descriptor(), picture.percepts().SerializeAsString())}};
}

Json settings_json(const SettingValues& values) {
  Settings defaults;
  SettingValues usual;
  add_setting_values(usual, settings_lines(defaults, ""), "");
  const Declarations declared = defaults.bind();
  Json rows = Json::array();
  for (const Setting& setting : declared.all()) {
    const auto value = values.find(setting.key);
    if (value == values.end()) continue;
    rows.push_back(
        {{"key", setting.key},
         {"value", value->second.text},
         {"default", usual[setting.key].text},
         {"module", value->second.changed_by},
         {"unit", setting.unit},
         {"meaning", setting.meaning},
         {"choices", std::holds_alternative<std::string*>(setting.value) ? setting.choices : Words{}}});
  }
  return rows;
}

template <class Value>
auto replying(const Reply& reply, Json (*to_json)(const Value&)) {
  return [reply, to_json](const msgbus::Answer<Value>& answer) {
    answer.value ? reply.succeed(to_json(*answer.value)) : reply.fail(answer.failure);
  };
}

}  // namespace

void ConsoleSession::answer(const std::string& text, Visitor& visitor, const Server::Send& send) {
  const Json request = Json::parse(text, nullptr, false);
  const Json id = request.contains("id") && request["id"].is_number() ? request["id"] : Json{};
  const Reply reply{[=](Json result) { send(text_of({{"id", id}, {"result", std::move(result)}})); },
                    [=](const std::string& reason) { send(text_of({{"id", id}, {"error", reason}})); }};
  try {
    if (!request.is_object()) throw std::invalid_argument{"a request must be a JSON object"};
    dispatch(request, visitor, reply);
  } catch (const std::exception& error) {
    reply.fail(error.what());
  }
}

void ConsoleSession::dispatch(const Json& request, Visitor& visitor, const Reply& reply) {
  const std::string verb = request.at("do");
  const Focus focus = focus_of(request);
  if (verb == "hello") {
    visitor.may_control = visitor.may_control || access_.is_token(request.value("token", ""));
    Json description = source_.describe();
    description["may_control"] = visitor.may_control;
    reply.succeed(std::move(description));
  } else if (verb == "frame") {
    reply.succeed(frame_json(source_.view(focus), focus));
  } else if (verb == "heat_map") {
    const TeamView view = source_.view(focus);
    const auto robot = std::ranges::find(view.robots, focus.robot, &RobotView::number);
    reply.succeed(heat_map(robot != view.robots.end() ? *robot : RobotView{}, request.at("layer")));
  } else if (verb == "picture") {
    source_.picture(focus, request.value("camera", 0U), replying(reply, picture_json));
  } else if (verb == "settings") {
    source_.settings(focus, replying(reply, settings_json));
  } else if (!visitor.may_control && verb != "series") {
    reply.fail("this needs the token; open the address that 'oranje console' printed");
  } else if (verb == "save_frame") {
    reply.succeed(save_frame(request, focus));
  } else {
    source_.obey(verb, request, focus, reply);
  }
}

// Colours are fitted to one camera, so each has a folder.
Json ConsoleSession::save_frame(const Json& request, const Focus& focus) const {
  std::string jpeg;
  if (!google::protobuf::Base64Unescape(request.at("jpeg").get<std::string>(), &jpeg))
    throw std::invalid_argument{"the picture is not in base 64"};
  const std::filesystem::path folder =
      label_folder_ / fmt::format("robot{}-camera{}", focus.robot, request.value("camera", 0U) + 1);
  return {{"path", save_labelled_frame(folder, jpeg, request.at("boxes")).string()}};
}

}  // namespace oranje::console
