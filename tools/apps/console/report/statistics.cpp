#include "console/report/statistics.hpp"

#include "console/logs/incidents.hpp"
#include "oranje/base/detail/installation.hpp"

namespace oranje::console {
namespace {

using Seconds = std::map<std::string, double>;
using Spans = std::vector<Track::Span>;

void add(Seconds& sum, const Seconds& more) {
  for (const auto& [state, seconds] : more) sum[state] += seconds;
}

double total(const Seconds& all) {
  double sum = 0;
  for (const auto& [state, seconds] : all) sum += seconds;
  return sum;
}

Json shares(const Seconds& all) {
  Json result = Json::object();
  for (const auto& [state, seconds] : all) {
    if (seconds > 0) result[state] = rounded(seconds / total(all), 1e4);
  }
  return result;
}

Spans playing_time(const History& history) {
  Spans spans;
  std::ranges::copy_if(history.tracks[History::game].spans(), std::back_inserter(spans),
                       [](const Track::Span& span) { return span.value == "playing"; });
  return spans;
}

/// The seconds in each state of a robot or a team, and in each pair of states that Spaan tabulates.
struct TimeSheet {
  double seconds = 0;
  std::array<Seconds, History::aspect_names.size()> aspects;
  std::map<std::string, Seconds> role_by_strategy, action_by_role, role_by_action;

  void count(const History& history, const Spans& spans) {
    for (const Track::Span& span : spans) {
      seconds += span.to - span.from;
      for (std::size_t aspect = 0; aspect < aspects.size(); ++aspect)
        add(aspects.at(aspect), history.tracks.at(aspect).seconds_within(span));
      cross(history.tracks[History::strategy], history.tracks[History::role], span, role_by_strategy);
      cross(history.tracks[History::role], history.tracks[History::action], span, action_by_role);
      cross(history.tracks[History::action], history.tracks[History::role], span, role_by_action);
    }
  }

  static void cross(const Track& outer, const Track& inner, const Track::Span& within,
                    std::map<std::string, Seconds>& table) {
    const Spans& spans = outer.spans();
    for (auto span = std::ranges::upper_bound(spans, within.from, {}, &Track::Span::to);
         span != spans.end() && span->from < within.to; ++span)
      add(table[span->value],
          inner.seconds_within({std::max(span->from, within.from), std::min(span->to, within.to)}));
  }

  Json to_json() const {
    Json result{{"seconds", rounded(seconds)}};
    for (std::size_t aspect = History::strategy; aspect < aspects.size(); ++aspect)
      result[History::aspect_names.at(aspect)] = shares(aspects.at(aspect));
    for (const auto& [name, table] : {std::pair{"role_by_strategy", &role_by_strategy},
                                      {"action_by_role", &action_by_role},
                                      {"role_by_action", &role_by_action}}) {
      result[name] = Json::object();
      for (const auto& [state, row] : *table) {
        if (total(row) > 0) result[name][state] = shares(row);
      }
    }
    return result;
  }
};

Json percentiles_ms(std::vector<float> seconds) {
  std::ranges::sort(seconds);
  const auto at = [&](double share) {
    return rounded(1000.0 * seconds[std::llround(share * static_cast<double>(seconds.size() - 1))]);
  };
  return {{"count", seconds.size()}, {"median", at(0.5)}, {"p99", at(0.99)}, {"max", at(1)}};
}

Json timeline_json(const History& history) {
  Json timeline;
  for (std::size_t aspect = 0; aspect < history.tracks.size(); ++aspect) {
    Json& spans = timeline[History::aspect_names.at(aspect)] = Json::array();
    for (const Track::Span& span : history.tracks.at(aspect).spans())
      spans.push_back({rounded(span.from, 100), rounded(span.to, 100), span.value});
  }
  return timeline;
}

History::Cells places_in_play(const History& history) {
  constexpr double farthest = 100;
  History::Cells cells;
  for (const TrailPoint& point : history.trail) {
    const Track::Span* phase = history.tracks[History::game].at(point.time);
    if (phase != nullptr && phase->value == "playing" && point.pose.position.norm() < farthest)
      ++cells[History::cell_of(point.pose.position)];
  }
  return cells;
}

Json cells_json(const History::Cells& cells) {
  Json all = Json::array();
  for (const auto& [cell, count] : cells)
    all.push_back({(cell.first + 0.5) * History::fix_cell, (cell.second + 0.5) * History::fix_cell, count});
  return all;
}

Json robot_json(const RecordedRobot& robot, const Spans& counted) {
  const History& history = robot.history;
  TimeSheet sheet;
  sheet.count(history, counted);
  Json result{{"number", robot.number},
              {"shares", sheet.to_json()},
              {"timeline", timeline_json(history)},
              {"lost_log_events", history.lost_events},
              {"clock_offset_s", robot.clock_offset ? Json(rounded(*robot.clock_offset)) : Json()},
              {"logs", Json::array()},
              {"restarts", Json::array()},
              {"fixes", cells_json(history.fixes)},
              {"places", cells_json(places_in_play(history))},
              {"links", Json::array()},
              {"latencies_ms", Json::object()}};
  for (const RecordedRobot::Part& part : robot.parts)
    result["logs"].push_back(std::filesystem::path{part.file->path()}.filename().string());
  for (const ModuleStart& start : history.restarts())
    result["restarts"].push_back({{"time", rounded(start.time)}, {"module", start.module}});
  std::map<std::string, std::vector<float>> latencies = history.latencies;
  std::map<int, std::pair<int, int>> sent_and_lost;
  for (const Arrival& arrival : history.arrivals) {
    ++sent_and_lost[arrival.from].first;
    if (arrival.delay) {
      latencies["report_from_teammate"].push_back(static_cast<float>(*arrival.delay));
    } else {
      ++sent_and_lost[arrival.from].second;
    }
  }
  for (const auto& [from, count] : sent_and_lost)
    result["links"].push_back({{"from", from}, {"sent", count.first}, {"lost", count.second}});
  for (const auto& [name, values] : latencies) result["latencies_ms"][name] = percentiles_ms(values);
  return result;
}

Json team_json(const RecordedTeam& team) {
  const bool has_played = std::ranges::any_of(
      team.robots, [](const RecordedRobot& robot) { return !playing_time(robot.history).empty(); });
  TimeSheet sheet;
  Json robots = Json::array();
  for (const RecordedRobot& robot : team.robots) {
    const Spans counted =
        has_played ? playing_time(robot.history) : Spans{{robot.history.first, robot.history.last}};
    sheet.count(robot.history, counted);
    robots.push_back(robot_json(robot, counted));
  }
  const Json marks = marks_of(team);
  const auto count = [&](const char* kind) {
    return std::count_if(marks.begin(), marks.end(), [&](const Json& mark) { return mark["kind"] == kind; });
  };
  return {{"name", team.name},
          {"field", field_json(team.robots.front().settings())},
          {"has_played", has_played},
          {"goals_for", count("goal_for")},
          {"goals_against", count("goal_against")},
          {"restarts_of_play", restarts_of_play(team).size()},
          {"periods", periods_of(team)},
          {"marks", marks},
          {"passes", passes_of(team)},
          {"shares", sheet.to_json()},
          {"robots", robots}};
}

}  // namespace

Json statistics_of(const Recording& recording) {
  Json teams = Json::array();
  for (const RecordedTeam& team : recording.teams) teams.push_back(team_json(team));
  return {{"format", report_format},
          {"version", report_format_version},
          {"software", software_version()},
          {"began", rounded(recording.began)},
          {"duration", rounded(recording.duration)},
          {"faults", recording.faults},
          {"fix_cell_m", History::fix_cell},
          {"teams", teams}};
}

}  // namespace oranje::console
