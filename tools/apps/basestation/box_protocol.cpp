#include "basestation/box_protocol.hpp"

#include <nlohmann/json.hpp>
#include <optional>

namespace oranje::station {
namespace {

/// From the brace that `text` begins with up to its partner; empty if that does not come in time.
std::string_view braced_part(std::string_view text) {
  text = text.substr(0, CommandReader::longest_command);
  int depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '"') in_string = !in_string;
    if (in_string) {
      if (letter == '\\') ++at;
    } else if (letter == '{') {
      ++depth;
    } else if (letter == '}' && --depth == 0) {
      return text.substr(0, at + 1);
    }
  }
  return {};
}

std::optional<BoxCommand> command_in(const nlohmann::json& object) {
  const auto name = object.find("command");
  const auto target = object.find("targetTeam");
  const auto robot = object.find("robotID");
  const bool has_target = target != object.end() && !target->is_null();
  if (name == object.end() || !name->is_string() || (has_target && !target->is_string())) return std::nullopt;
  constexpr unsigned highest_robot = 255;
  const bool has_robot = robot != object.end() && robot->is_number_unsigned() && *robot <= highest_robot;
  return BoxCommand{*name, has_target ? target->get<std::string>() : "",
                    has_robot ? robot->get<unsigned>() : 0};
}

}  // namespace

std::vector<BoxCommand> CommandReader::take(std::string_view bytes) {
  std::vector<BoxCommand> commands;
  for (const char byte : bytes) {
    if (byte == 0) {
      read_all_in(std::exchange(unfinished_, {}), commands);
      continue;
    }
    // Of endless junk only the end is kept, since that is where a command would be.
    if (unfinished_.size() == 2 * longest_command) unfinished_.erase(0, longest_command);
    unfinished_ += byte;
  }
  return commands;
}

void CommandReader::read_all_in(std::string_view text, std::vector<BoxCommand>& commands) {
  bool has_junk = text.empty();
  const auto pass_over = [&](std::string_view junk) {
    has_junk = has_junk || junk.find_first_not_of(" \t\r\n") != std::string_view::npos;
    // To stop for nothing does less harm than to play on.
    if (junk.find(R"("STOP")") != std::string_view::npos) commands.push_back({"STOP"});
  };
  for (std::size_t brace = text.find('{'); brace != std::string_view::npos; brace = text.find('{', brace)) {
    const std::string_view candidate = braced_part(text.substr(brace));
    const nlohmann::json object = nlohmann::json::parse(candidate, nullptr, false);
    if (const std::optional<BoxCommand> command = command_in(object)) {
      pass_over(text.substr(0, brace));
      commands.push_back(*command);
      text.remove_prefix(std::exchange(brace, 0) + candidate.size());
    } else {
      brace += object.is_object() ? candidate.size() : 1;
    }
  }
  pass_over(text);
  if (has_junk) ++junk_;
}

}  // namespace oranje::station
