#include "import/refbox/calls.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <stdexcept>
#include <utility>

#include "oranje/base/detail/text.hpp"

namespace oranje::refbox {
namespace {

constexpr std::size_t most_calls = 10'000;
constexpr std::size_t longest_line = 1000;

const std::map<std::string, std::string> commands_for_both{{"start", "START"},
                                                           {"stop", "STOP"},
                                                           {"drop ball", "DROP_BALL"},
                                                           {"park", "PARK"},
                                                           {"welcome", "WELCOME"},
                                                           {"reset game", "RESET"},
                                                           {"1st half", "FIRST_HALF"},
                                                           {"2nd half", "SECOND_HALF"},
                                                           {"overtime 1st half", "FIRST_HALF_OVERTIME"},
                                                           {"overtime 2nd half", "SECOND_HALF_OVERTIME"},
                                                           {"halftime", "HALF_TIME"},
                                                           {"end part", "END_PART"},
                                                           {"end game", "END_GAME"},
                                                           {"game over", "GAMEOVER"},
                                                           {"test mode on", "TESTMODE_ON"},
                                                           {"test mode off", "TESTMODE_OFF"}};
const std::map<std::string, std::string> commands_for_one{
    {"kickoff", "KICKOFF"},         {"freekick", "FREEKICK"},
    {"goalkick", "GOALKICK"},       {"throw in", "THROWIN"},
    {"corner", "CORNER"},           {"penalty", "PENALTY"},
    {"penalty kick", "PENALTY"},    {"goal+", "GOAL"},
    {"goal-", "SUBGOAL"},           {"repair", "REPAIR"},
    {"repair out", "REPAIR"},       {"repair ended", "REPAIR_END"},
    {"yellow card", "YELLOW_CARD"}, {"double yellow", "DOUBLE_YELLOW"},
    {"red card", "RED_CARD"},       {"substitution", "SUBSTITUTION"},
    {"is alive", "IS_ALIVE"}};

std::optional<Period> period_shown(std::string_view state) {
  using enum Period;
  static const std::map<std::string, Period> periods{{"pre-game", before},
                                                     {"1st half", first_half},
                                                     {"halftime", half_time},
                                                     {"2nd half", second_half},
                                                     {"pre-overtime", full_time},
                                                     {"overtime - 1st half", overtime_first_half},
                                                     {"overtime - halftime", overtime_half_time},
                                                     {"overtime - 2nd half", overtime_second_half},
                                                     {"penalties", after_overtime},
                                                     {"end game", after}};
  const std::string name = in_lower_case(std::string{state});
  const auto found = periods.find(name.substr(0, std::min(name.find(" - stop"), name.find("/stop"))));
  return found != periods.end() ? std::optional{found->second} : std::nullopt;
}

/// Takes the text up to the next comma off `rest`.
std::string_view next_cell(std::string_view& rest) {
  const std::string_view cell = rest.substr(0, rest.find(','));
  rest.remove_prefix(std::min(cell.size() + 1, rest.size()));
  return trimmed(cell);
}

// Version 1 goes on with "K,CYAN Kickoff", and version 2 with "Substitution,robotID:3,Team".
std::optional<Call> call_in(std::string_view rest) {
  constexpr std::string_view robot_key = "robotID:";
  const std::optional<Millis> time = time_in(next_cell(rest));
  if (!time) return std::nullopt;
  next_cell(rest);
  Call call{.time = *time, .period = period_shown(next_cell(rest))};
  std::string description = in_lower_case(std::string{next_cell(rest)});
  if (description.size() == 1) {
    description = in_lower_case(std::string{next_cell(rest)});
    for (const Side side : sides) {
      const std::string prefix = std::string{colour_of(side)} + ' ';
      if (!description.starts_with(prefix)) continue;
      description.erase(0, prefix.size());
      call.side = side;
    }
  } else {
    if (trimmed(rest).starts_with(robot_key))
      call.robot =
          static_cast<unsigned>(time_in(trimmed(next_cell(rest).substr(robot_key.size()))).value_or(0));
    call.team = as_label(rest);
  }
  const bool has_team = call.side || !call.team.empty();
  const auto& commands =
      has_team && commands_for_one.contains(description) ? commands_for_one : commands_for_both;
  if (!commands.contains(description)) return std::nullopt;
  call.command = commands.at(description);
  if (&commands == &commands_for_both && call.command != "WELCOME") call.team.clear();
  return call;
}

bool is_notice(std::string_view line) {
  const bool begins_as_call = line.find_first_of("0123456789") == 0;
  const bool has_clocks =
      line.find('(') >= 3 && line.find('(') != line.npos && line[line.find('(') - 3] == ':';
  return !begins_as_call && !has_clocks;
}

/// From "Connection from 172.16.63.114 accepted - Cyan".
std::optional<Side> side_accepted(std::string_view notice) {
  const std::string text = in_lower_case(std::string{notice});
  if (text.ends_with("accepted - cyan") || text.ends_with("accepted - left")) return left;
  if (text.ends_with("accepted - magenta") || text.ends_with("accepted - right")) return right;
  return std::nullopt;
}

}  // namespace

EventLog read_event_log(std::string_view text, const std::string& file, Notes& notes) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  EventLog log;
  Losses losses;
  std::string* next_welcomed = nullptr;
  std::set<std::string> teams{""};
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::size_t end = text.find_first_of("\r\n");
    const bool is_ended = end != text.npos;
    const std::string_view line = trimmed(text.substr(0, end)).substr(0, longest_line);
    text.remove_prefix(is_ended ? end + (text.substr(end, 2) == "\r\n" ? 2 : 1) : text.size());
    if (is_notice(line)) {
      if (const std::optional<Side> side = side_accepted(line)) next_welcomed = &log.welcomed.at(*side);
      continue;
    }
    std::optional<Call> call = call_in(line);
    // A last line may stop in the middle of a name.
    const bool is_half_a_name = call && !is_ended && !teams.contains(call->team) &&
                                teams.upper_bound(call->team) != teams.end() &&
                                teams.upper_bound(call->team)->starts_with(call->team);
    if (!call || is_half_a_name) {
      losses.add(number, fmt::format("'{}' is {}", as_label(line),
                                     is_ended ? "no call of a referee box" : "cut off"));
      continue;
    }
    if (log.calls.size() == most_calls)
      throw std::invalid_argument{
          fmt::format("{}:{}: is past the limit of {} calls", file, number, most_calls)};
    if (call->command == "WELCOME" && next_welcomed != nullptr)
      *std::exchange(next_welcomed, nullptr) = call->team;
    call->line = number;
    teams.insert(call->team);
    log.calls.push_back(std::move(*call));
  }
  losses.report(file, "lines", notes);
  return log;
}

}  // namespace oranje::refbox
