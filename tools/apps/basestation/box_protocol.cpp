#include "basestation/box_protocol.hpp"

#include <nlohmann/json.hpp>
#include <optional>

namespace oranje::station {
namespace {

std::optional<BoxCommand> command_in(const std::string& text) {
  if (text.size() > CommandReader::longest_command) return std::nullopt;
  const nlohmann::json object = nlohmann::json::parse(text, nullptr, false);
  if (!object.is_object()) return std::nullopt;
  const auto name = object.find("command");
  const auto target = object.find("targetTeam");
  const auto robot = object.find("robotID");
  if (name == object.end() || !name->is_string() || (target != object.end() && !target->is_string()))
    return std::nullopt;
  constexpr unsigned highest_robot = 255;
  const bool has_robot = robot != object.end() && robot->is_number_unsigned() && *robot <= highest_robot;
  return BoxCommand{*name, target != object.end() ? target->get<std::string>() : "",
                    has_robot ? robot->get<unsigned>() : 0};
}

}  // namespace

std::vector<BoxCommand> CommandReader::take(std::string_view bytes) {
  std::vector<BoxCommand> commands;
  for (const char byte : bytes) {
    if (byte != 0) {
      if (unfinished_.size() <= longest_command) unfinished_ += byte;
    } else if (const std::optional<BoxCommand> command = command_in(std::exchange(unfinished_, {}))) {
      commands.push_back(*command);
    } else {
      ++junk_;
    }
  }
  return commands;
}

}  // namespace oranje::station
