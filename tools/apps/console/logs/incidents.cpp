#include "console/logs/incidents.hpp"
#include "oranje/base/field.hpp"

#include <fmt/format.h>

namespace oranje::console {
namespace {

struct Mark {
  double time;
  std::string kind;
  int robot;
  std::string text;
};

Mark goal_mark(double time, bool is_ours) {
  return is_ours ? Mark{time, "goal_for", 0, "Goal for"} : Mark{time, "goal_against", 0, "Goal against"};
}

/// For what each robot of the team has logged.
void add_once(std::vector<Mark>& marks, const Mark& mark) {
  constexpr double same_event = 1.5;
  const auto is_same = [&](const Mark& known) {
    return std::abs(known.time - mark.time) < same_event && known.text == mark.text;
  };
  if (std::ranges::none_of(marks, is_same)) marks.push_back(mark);
}

/// Whose goal the ball was in, if the truth is known: 1 for theirs, -1 for ours, 0 for neither.
std::optional<int> goal_by_truth(const RecordedRobot& robot, double time, double slack) {
  constexpr double lately = 0.2;

  const Trail& ball = robot.history.true_ball;
  if (ball.empty()) return std::nullopt;
  const FieldSettings& field = robot.settings().get<FieldSettings>();
  for (auto point = std::ranges::lower_bound(ball, time - lately, {}, &TrailPoint::time);
       point != ball.end() && point->time < time + lately; ++point) {
    const FieldPoint at = point->pose.position;
    if (std::abs(at.x) > field.length / 2 - slack && std::abs(at.y) < field.goal_width / 2 + slack)
      return at.x > 0 ? 1 : -1;
  }
  return 0;
}

// Robots are not told of goals. Play that ends in a kick-off had one, unless a new half begins.
void add_goals(const RecordedRobot& robot, std::vector<Mark>& marks) {
  constexpr double one_sample_of_flight = 1;
  const std::vector<Track::Span>& phases = robot.history.tracks[History::game].spans();
  const std::vector<Kickoff>& kickoffs = robot.history.kickoffs;
  for (auto phase = phases.begin(); phase != phases.end() && std::next(phase) != phases.end(); ++phase) {
    if (phase->value != "playing") continue;
    const auto resumed = std::find_if(std::next(phase), phases.end(),
                                      [](const Track::Span& span) { return span.value == "playing"; });
    const auto kickoff = std::ranges::lower_bound(kickoffs, phase->to, {}, &Kickoff::time);
    const bool follows =
        kickoff != kickoffs.end() && (resumed == phases.end() || kickoff->time <= resumed->from);
    const std::optional<int> truth = goal_by_truth(robot, phase->to, one_sample_of_flight);
    // In the last moments the logs may end before the kick-off.
    const bool ends_the_log = std::next(phase, 2) == phases.end() && std::next(phase)->value == "stopped";
    const bool is_same_half =
        follows && (kickoff == kickoffs.begin() || std::prev(kickoff)->half == kickoff->half);
    int scored = is_same_half && truth != 0 ? (kickoff->ours ? -1 : 1) : 0;
    if (ends_the_log) scored = goal_by_truth(robot, phase->to, 0).value_or(0);
    if (scored != 0) add_once(marks, goal_mark(phase->to, scored > 0));
  }
}

/// Without those that the referee took back.
void add_called_goals(const std::vector<Score>& scores, std::vector<Mark>& marks) {
  for (const std::size_t side : {0, 1}) {
    std::vector<double> times;
    for (const Score& score : scores) times.resize(score.board.goals.at(side), score.time);
    for (const double time : times) marks.push_back(goal_mark(time, side == 0));
  }
}

}  // namespace

std::vector<double> restarts_of_play(const RecordedTeam& team) {
  std::vector<double> fullest;  // a robot that was off has missed some
  for (const RecordedRobot& robot : team.robots) {
    const std::vector<Track::Span>& phases = robot.history.tracks[History::game].spans();
    std::vector<double> times;
    for (std::size_t i = 1; i < phases.size(); ++i) {
      const std::string& before = phases[i - 1].value;
      if (phases[i].value == "playing" && (before == "positioning" || before == "kickoff"))
        times.push_back(phases[i].from);
    }
    if (times.size() > fullest.size()) fullest = std::move(times);
  }
  return fullest;
}

Json periods_of(const RecordedTeam& team) {
  const std::vector<double> restarts = restarts_of_play(team);
  const std::vector<Score>& scores = team.scores();
  Json periods = Json::array();
  Scoreboard before;
  for (auto first = scores.begin(); first != scores.end();) {
    const auto next = std::find_if(
        first, scores.end(), [&](const Score& score) { return score.board.period != first->board.period; });
    const double to = next != scores.end() ? next->time : team.robots.front().history.last;
    const Scoreboard& after = std::prev(next)->board;
    const auto scored = [&](std::size_t side) {
      return after.goals.at(side) + after.shoot_out.at(side) - before.goals.at(side) -
             before.shoot_out.at(side);
    };
    const auto is_within = [&](double time) {
      return time >= first->time && (time < to || next == scores.end());
    };
    periods.push_back({{"name", after.period},
                       {"from", rounded(first->time)},
                       {"to", rounded(to)},
                       {"restarts", std::ranges::count_if(restarts, is_within)},
                       {"goals_for", scored(0)},
                       {"goals_against", scored(1)}});
    before = after;
    first = next;
  }
  return periods;
}

Json marks_of(const RecordedTeam& team) {
  std::vector<Mark> marks;
  add_called_goals(team.scores(), marks);
  for (const RecordedRobot& robot : team.robots) {
    if (team.scores().empty()) add_goals(robot, marks);
    for (const Moment& call : robot.history.set_pieces)
      add_once(marks, {call.time, "set_piece", 0, call.what});
    for (const ModuleStart& start : robot.history.restarts())
      marks.push_back({start.time, "restart", robot.number,
                       fmt::format("Robot {}: {} restarted", robot.number, start.module)});
    const std::vector<Track::Span>& modes = robot.history.tracks[History::mode].spans();
    for (std::size_t i = 1; i < modes.size(); ++i) {
      if (modes[i].value != "relative" || modes[i - 1].value != "absolute") continue;
      marks.push_back(
          {modes[i].from, "lost", robot.number,
           fmt::format("Robot {} lost its pose for {:.1f} s", robot.number, modes[i].to - modes[i].from)});
    }
  }
  std::ranges::stable_sort(marks, {}, &Mark::time);
  Json all = Json::array();
  for (const Mark& mark : marks)
    all.push_back(
        {{"time", rounded(mark.time)}, {"kind", mark.kind}, {"robot", mark.robot}, {"text", mark.text}});
  return all;
}

Json passes_of(const RecordedTeam& team) {
  constexpr double longest_flight = 4;
  std::multimap<double, Json> passes;
  for (const RecordedRobot& passer : team.robots) {
    for (const Moment& kick : passer.history.passes) {
      const Track::Span* phase = passer.history.tracks[History::game].at(kick.time);
      double caught = std::min(kick.time + longest_flight, phase != nullptr ? phase->to : HUGE_VAL);
      Json receiver;
      for (const RecordedRobot& robot : team.robots) {
        const std::vector<Track::Span>& spans = robot.history.tracks[History::possession].spans();
        const auto held =
            std::find_if(std::ranges::upper_bound(spans, kick.time, {}, &Track::Span::from), spans.end(),
                         [](const Track::Span& span) { return span.value == "me"; });
        if (held == spans.end() || held->from >= caught || &robot == &passer) continue;
        caught = held->from;
        receiver = robot.number;
      }
      passes.emplace(kick.time,
                     Json{{"time", rounded(kick.time)}, {"from", passer.number}, {"to", receiver}});
    }
  }
  Json all = Json::array();
  for (const auto& [time, pass] : passes) all.push_back(pass);
  return all;
}

}  // namespace oranje::console
