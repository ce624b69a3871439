#include "import/refbox/match.hpp"

#include <fmt/format.h>

#include "import/refbox/clock.hpp"
#include "import/refbox/files.hpp"
#include "import/refbox/seating.hpp"

namespace oranje::refbox {
namespace {

constexpr std::size_t most_event_bytes = std::size_t{16} << 20U;
constexpr Millis longest_match = Millis{12} * 3'600'000;

void put_on_one_clock(Match& match, const std::string& event_file) {
  const Side busier = match.teams[left].states.size() >= match.teams[right].states.size() ? left : right;
  const std::array teams{&match.teams.at(busier), &match.teams.at(other(busier))};
  std::vector<Readings> files{{teams[0]->file}, {teams[1]->file}, {event_file}};
  for (std::size_t team = 0; team < teams.size(); ++team) {
    for (const TeamState& state : teams.at(team)->states) {
      files[team].times.push_back(state.received);
      files[team].game_clock.push_back(state.game_clock);
    }
  }
  Readings& calls = files.back();
  for (const Call& call : match.calls) calls.times.push_back(call.time);
  remove_clock_steps(files, match.notes);

  for (std::size_t team = 0; team < teams.size(); ++team) {
    for (std::size_t i = 0; i < files[team].times.size(); ++i)
      teams.at(team)->states[i].received = files[team].times[i];
  }
  for (std::size_t i = 0; i < match.calls.size(); ++i) {
    if (i > 0) calls.times[i] = std::max(calls.times[i], calls.times[i - 1] + 1);
    match.calls[i].time = calls.times[i];
  }
  std::erase_if(files, [](const Readings& readings) { return readings.times.empty(); });
  match.began = match.ended = files.front().times.front();
  for (const Readings& readings : files) {
    match.began = std::min(match.began, readings.times.front());
    match.ended = std::max(match.ended, readings.times.back());
  }
}

}  // namespace

Match read_match(const std::filesystem::path& source) {
  Match match;
  std::string event_file = source;
  std::string event_text;
  std::array<std::optional<WorldStateReader>, 2> readers;
  const auto open = [&](std::optional<Side> side, const std::string& name) -> Consumer {
    if (side)
      return [&reader = readers.at(*side).emplace(name)](std::string_view bytes) { reader.take(bytes); };
    event_file = name;
    return [&](std::string_view bytes) {
      event_text += bytes;
      if (event_text.size() > most_event_bytes)
        throw std::invalid_argument{event_file + ": is larger than the limit of 16 MiB"};
    };
  };
  read_files(source, open, match.notes);

  EventLog events = read_event_log(event_text, event_file, match.notes);
  for (const Side side : sides) {
    if (readers.at(side)) match.teams.at(side) = readers.at(side)->finish(match.notes);
  }
  match.names = seat_teams(events, match.teams, event_file, match.notes);
  match.calls = std::move(events.calls);
  if (match.calls.empty() && match.teams[left].states.empty() && match.teams[right].states.empty()) {
    throw std::invalid_argument{fmt::format("{}: has no whole call or world state{}", source.string(),
                                            match.notes.empty() ? "" : "; " + match.notes.front())};
  }
  if (match.calls.empty())
    match.notes.push_back(event_file + ": has no calls in UTF-8 text, so there is no score and no restart");
  for (const Side side : sides) {
    if (!match.teams.at(side).numbers.empty()) continue;
    match.notes.push_back(fmt::format("{}: has no robots of team {}, whose log gets only the calls",
                                      source.string(), side == left ? 'A' : 'B'));
  }
  put_on_one_clock(match, event_file);
  if (match.ended - match.began > longest_match)
    throw std::invalid_argument{source.string() + ": the logs span more than the limit of 12 hours"};
  return match;
}

}  // namespace oranje::refbox
