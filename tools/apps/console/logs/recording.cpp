#include "console/logs/recording.hpp"

#include <fmt/format.h>

#include <atomic>
#include <future>
#include <thread>

#include "console/logs/history_builder.hpp"
#include "world_model/settings.hpp"

namespace oranje::console {
namespace {

constexpr double longest_recording = 24 * 3600;

struct Surveyed {
  std::unique_ptr<LogFile> file;
  Survey survey;
  double shift = 0;
  bool was_heard = false;

  int robot() const { return file->header().robot; }
  double by_own_clock() const { return msgbus::to_seconds(file->header().clock_offset); }
  double first() const { return survey.history.first + shift; }
  double last() const { return survey.history.last + shift; }
};
using Logs = std::vector<Surveyed*>;

void survey_all(std::vector<Surveyed>& logs) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t each = next++; each < logs.size(); each = next++)
      logs[each].survey = logs[each].file->survey();
  };
  std::vector<std::future<void>> workers;
  while (workers.size() < std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, logs.size()))
    workers.push_back(std::async(std::launch::async, work));
  for (std::future<void>& worker : workers) worker.get();
}

void align(const Logs& team) {
  std::vector<msgbus::TimedLog> timed;
  for (const Surveyed* log : team) timed.push_back({&log->file->header(), &log->survey.reports});
  const std::vector<msgbus::Placement> placements = msgbus::place_on_one_timeline(timed);
  for (std::size_t each = 0; each < team.size(); ++each) {
    team[each]->shift = msgbus::to_seconds(placements[each].shift);
    team[each]->was_heard = placements[each].is_tied;
  }
}

void note_arrivals(const Surveyed& from, Surveyed& to) {
  constexpr double edge = 0.5;  // a robot that is starting or ending hears nothing
  const std::map<std::int64_t, std::int64_t>& heard = to.survey.reports.heard[from.robot()];
  for (const std::int64_t sent : from.survey.reports.sent) {
    const double time = seconds_of(sent) + from.shift;
    if (time < to.first() + edge || time > to.last() - edge) continue;
    const auto came = heard.find(sent);
    to.survey.history.arrivals.push_back(
        {time - to.shift, from.robot(),
         came != heard.end() ? std::optional{seconds_of(came->second) + to.shift - time} : std::nullopt});
  }
}

std::string team_name(const Surveyed& log) {
  if (!log.survey.history.scores.empty()) return log.survey.history.scores.front().board.team;
  const std::string file = std::filesystem::path{log.file->path()}.filename();
  return file.starts_with("home-") || file.starts_with("away-")
             ? file.substr(0, 4)
             : log.file->settings().get<WorldModelSettings>().own_marker;
}

RecordedTeam team_of(Logs logs, double began) {
  constexpr double allowed_overlap = 1;
  for (Surveyed* to : logs) {
    for (const Surveyed* from : logs) {
      if (from->robot() != to->robot()) note_arrivals(*from, *to);
    }
    std::ranges::sort(to->survey.history.arrivals, {}, &Arrival::time);
  }
  std::ranges::sort(logs, {}, [](const Surveyed* log) { return std::pair{log->robot(), log->first()}; });
  RecordedTeam team{team_name(*logs.front())};
  for (Surveyed* log : logs) {
    if (team.robots.empty() || team.robots.back().number != log->robot())
      team.robots.push_back({log->robot()});
    RecordedRobot& robot = team.robots.back();
    if (log->first() - began < robot.history.last - allowed_overlap) {
      throw std::invalid_argument{
          fmt::format("{} and {} are both of robot {} at the same time; give the logs of one match",
                      robot.parts.back().file->path(), log->file->path(), robot.number)};
    }
    if (log->was_heard) robot.clock_offset = log->by_own_clock() - log->shift;
    robot.history.append(log->survey.history, log->shift - began);
    robot.parts.push_back({std::move(log->file), log->shift - began});
  }
  return team;
}

}  // namespace

void RecordedRobot::visit(double from, double to, const std::function<void(const Record&, double)>& visitor,
                          bool with_frames) const {
  for (const Part& part : parts) {
    part.file->visit(
        from - part.shift, to - part.shift,
        [&](const Record& record) { visitor(record, record.time + part.shift); }, with_frames);
  }
}

Recording open_recording(const Words& paths) {
  if (paths.empty() || paths.size() > most_logs)
    throw std::invalid_argument{
        fmt::format("{} logs are given; it must be 1 to {}", paths.size(), most_logs)};
  std::vector<Surveyed> logs;
  for (const std::string& path : paths) logs.push_back({std::make_unique<LogFile>(path)});
  std::ranges::stable_sort(logs, {}, &Surveyed::robot);
  survey_all(logs);
  Recording recording;
  for (const Surveyed& log : logs)
    std::ranges::copy(log.file->faults(), std::back_inserter(recording.faults));
  std::erase_if(logs, [](const Surveyed& log) { return log.file->chunks() == 0; });
  if (logs.empty()) throw std::invalid_argument{fmt::format("{}", fmt::join(recording.faults, "; "))};
  std::map<std::string, Logs> by_marker;
  for (Surveyed& log : logs)
    by_marker[log.file->settings().get<WorldModelSettings>().own_marker].push_back(&log);
  for (const auto& [marker, team] : by_marker) align(team);
  const Surveyed& earliest = *std::ranges::min_element(logs, {}, &Surveyed::first);
  const Surveyed& latest = *std::ranges::max_element(logs, {}, &Surveyed::last);
  recording.began = earliest.first();
  recording.duration = latest.last() - recording.began;
  if (recording.duration > longest_recording) {
    throw std::invalid_argument{
        fmt::format("from the start of {} to the end of {} is over 24 hours; give the logs of one match",
                    earliest.file->path(), latest.file->path())};
  }
  for (const auto& [marker, team] : by_marker) recording.teams.push_back(team_of(team, recording.began));
  return recording;
}

}  // namespace oranje::console
