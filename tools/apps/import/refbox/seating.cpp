#include "import/refbox/seating.hpp"

#include <fmt/format.h>

#include <map>

#include "oranje/base/detail/text.hpp"

namespace oranje::refbox {
namespace {

std::string letters_of(const std::string& name) {
  std::string letters = in_lower_case(name);
  std::erase_if(letters, [](unsigned char letter) { return letter < 0x80U && std::isalnum(letter) == 0; });
  return letters;
}

/// The event log has "Tech United Eindhoven" where a team's file has "Tech Uni" or "TU/e".
int likeness(const std::string& full_name, const std::string& short_name) {
  const std::string full = letters_of(full_name);
  const std::string brief = letters_of(short_name);
  if (full_name == short_name) return 4;
  if (brief.empty()) return 0;
  if (full.find(brief) != std::string::npos) return full.starts_with(brief) ? 3 : 2;
  std::size_t found = 0;
  for (const char letter : full) found += found < brief.size() && letter == brief[found] ? 1 : 0;
  return found == brief.size() && full[0] == brief[0] ? 1 : 0;
}

/// A team that is not connected has a name from the box's configuration, which may tell its side.
bool is_default_name(const std::string& name, Side side) {
  static const std::array<std::set<std::string>, 2> defaults{
      {{"left", "leftteam", "teamleft", "cyan", "cyanteam", "teamcyan", "teama", "team1"},
       {"right", "rightteam", "teamright", "magenta", "magentateam", "teammagenta", "teamb", "team2"}}};
  return defaults.at(side).contains(letters_of(name));
}

/// Greater is surer; all zeros for no sign at all.
auto signs_for(const std::string& name, Side side, const EventLog& events, const TeamLog& team) {
  return std::tuple{events.welcomed.at(side) == name, likeness(name, team.name_at_box),
                    likeness(name, team.own_name), is_default_name(name, side)};
}

/// Those of calls that count come first, since a team may be welcomed and leave again.
std::vector<std::string> names_in(const EventLog& events) {
  std::vector<std::string> names;
  std::set<std::string> known{""};
  for (const bool is_welcome : {false, true}) {
    for (const Call& call : events.calls) {
      if ((call.command == "WELCOME") == is_welcome && known.insert(call.team).second)
        names.push_back(call.team);
    }
  }
  return names;
}

std::map<std::string, Side> seats_of(const std::vector<std::string>& names, const EventLog& events,
                                     const std::array<TeamLog, 2>& teams, const std::string& file,
                                     Notes& notes) {
  std::map<std::string, Side> seats;
  std::array<bool, 2> is_taken{};
  for (const std::string& name : names) {
    const auto for_left = signs_for(name, left, events, teams[left]);
    const auto for_right = signs_for(name, right, events, teams[right]);
    if (for_left == for_right) continue;
    const Side side = seats[name] = for_left > for_right ? left : right;
    is_taken.at(side) = true;
  }
  for (const std::string& name : names) {
    if (seats.contains(name) || (is_taken[left] && is_taken[right])) continue;
    if (!is_taken[left] && !is_taken[right]) {
      notes.push_back(
          fmt::format("{}: nothing tells which side '{}' is; all its calls go to team A, so the score "
                      "and restarts may be the wrong team's",
                      file, name));
    }
    const Side side = seats[name] = is_taken[left] ? right : left;
    is_taken.at(side) = true;
  }
  return seats;
}

}  // namespace

std::array<std::string, 2> seat_teams(EventLog& events, const std::array<TeamLog, 2>& teams,
                                      const std::string& file, Notes& notes) {
  const std::vector<std::string> names = names_in(events);
  const std::map<std::string, Side> seats = seats_of(names, events, teams, file, notes);
  Losses losses;
  for (Call& call : events.calls) {
    if (seats.contains(call.team)) call.side = seats.at(call.team);
    if (!call.side && !call.team.empty() && call.command != "WELCOME")
      losses.add(call.line, fmt::format("'{}' is neither of the two teams", call.team));
  }
  std::erase_if(events.calls, [](const Call& call) { return !call.side && !call.team.empty(); });
  losses.report(file, "calls", notes);

  std::array<std::string, 2> chosen;
  for (const Side side : sides) {
    const auto own = std::ranges::find_if(names, [&](const std::string& name) {
      return seats.contains(name) && seats.at(name) == side && !is_default_name(name, side);
    });
    const TeamLog& team = teams.at(side);
    for (const std::string& name :
         {own != names.end() ? *own : "", team.name_at_box, team.own_name, std::string{colour_of(side)}}) {
      if (chosen.at(side).empty()) chosen.at(side) = name;
    }
  }
  if (chosen[left] == chosen[right]) chosen = {chosen[left] + " (A)", chosen[right] + " (B)"};
  return chosen;
}

}  // namespace oranje::refbox
