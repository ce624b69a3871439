#include "import/refbox/course.hpp"

#include <map>
#include <set>

namespace oranje::refbox {
namespace {

void follow_period(Standing& now) {
  using enum Period;
  // The box logs a half's start while it still shows the break.
  static const std::map<std::string, Period> starts{{"FIRST_HALF", first_half},
                                                    {"SECOND_HALF", second_half},
                                                    {"FIRST_HALF_OVERTIME", overtime_first_half},
                                                    {"SECOND_HALF_OVERTIME", overtime_second_half}};
  const Call& call = now.call;
  Period period = starts.contains(call.command) ? starts.at(call.command) : call.period.value_or(now.period);
  const bool is_decided_by_penalties = period == full_time || period == after_overtime;
  if (is_decided_by_penalties && (call.command == "PENALTY" || now.period == shoot_out)) period = shoot_out;
  // Nor does it go back, but for a reset, which ends the log.
  if (period <= now.period) return;
  for (const Period change : {half_time, overtime_half_time}) {
    const bool is_its_half = period == change || static_cast<int>(period) == static_cast<int>(change) + 1;
    if (now.period >= change || !is_its_half) continue;
    ++now.changes_of_ends;
    now.ends_changed = call.time;
  }
  now.period = period;
}

// RESET is not among the stops: the box also logs one when it turns a third client away during play.
void follow_play(Standing& now) {
  using State = msg::GameState;
  using Piece = msg::SetPiece;
  static const std::map<std::string, Piece::Kind> pieces{
      {"KICKOFF", Piece::KICKOFF},       {"FREEKICK", Piece::FREE_KICK}, {"GOALKICK", Piece::GOAL_KICK},
      {"THROWIN", Piece::THROW_IN},      {"CORNER", Piece::CORNER},      {"PENALTY", Piece::PENALTY},
      {"DROP_BALL", Piece::DROPPED_BALL}};
  static const std::set<std::string> stops{"STOP", "HALF_TIME", "END_PART", "END_GAME", "GAMEOVER"};
  const std::string& command = now.call.command;
  if (pieces.contains(command)) {
    now.phase = State::POSITIONING;
    now.piece =
        command == "PENALTY" && now.period == Period::shoot_out ? Piece::SHOOT_OUT : pieces.at(command);
    now.taker = now.call.side;
  } else if (command == "START" && now.phase != State::PLAYING) {
    now.phase = State::PLAYING;
  } else if (command == "PARK" || stops.contains(command)) {
    now.phase = command == "PARK" ? State::PARKING : State::STOPPED;
    now.piece = Piece::NONE;
    now.taker.reset();
  } else {
    return;
  }
  now.phase_since = now.call.time;
}

void follow_score(Standing& now) {
  if (!now.call.side) return;
  int& goals = now.goals.at(*now.call.side);
  int& shoot_out_goals = now.shoot_out_goals.at(*now.call.side);
  if (now.call.command == "GOAL") ++(now.period == Period::shoot_out ? shoot_out_goals : goals);
  if (now.call.command != "SUBGOAL") return;
  int& latest = shoot_out_goals > 0 ? shoot_out_goals : goals;
  latest = std::max(latest - 1, 0);
}

}  // namespace

std::vector<Standing> course_of(const Match& match) {
  std::vector<Standing> course{{.call = {.time = match.began}, .phase_since = match.began}};
  for (const Call& call : match.calls) {
    Standing now = course.back();
    now.call = call;
    follow_period(now);
    follow_play(now);
    follow_score(now);
    course.push_back(std::move(now));
  }
  return course;
}

const char* name_of(Period period) {
  constexpr std::array names{"before the match",    "first half",
                             "half time",           "second half",
                             "full time",           "overtime, first half",
                             "overtime, half time", "overtime, second half",
                             "after overtime",      "shoot-out",
                             "after the match"};
  return names.at(static_cast<std::size_t>(period));
}

}  // namespace oranje::refbox
