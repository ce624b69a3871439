#include "basestation/match_state.hpp"

#include <random>
#include <set>

namespace oranje::station {

using Command = msg::RefereeCommand;

MatchState::MatchState(const Settings& settings)
    : memory_{settings.get<StationSettings>().memory},
      start_time_{settings.get<RuleSettings>().start_time},
      ends_{settings},
      squad_{settings} {
  begin_match();
}

void MatchState::begin_match() {
  std::random_device entropy;
  tally_ = {.match = std::uniform_int_distribution<std::uint64_t>{1}(entropy)};
  ends_.begin_match();
  squad_.begin_match();
  squad_.set_in_play(is_playing(), clock_);
}

void MatchState::restore(const Record& record, double then, double now) {
  std::tie(call_, tally_, link_) = std::tie(record.call, record.tally, record.link);
  ends_.restore(record.ends);
  squad_.restore(record.squad);
  clock_ = then;
  on_hang_up();
  if (is_playing() || now - link_.deaf_since > start_time_) give(Command::STOP, then);
  keep_time(now);
}

void MatchState::take_over(const msg::GameState& robot, double now) {
  if (robot.match() == 0 || ends_.record().period != Period::before || changes_of_ends() > 0) return;
  tally_.match = robot.match();
  ends_.take_over(robot, now);
}

// A team may pull its cable before the box is reset.
void MatchState::keep_time(double now) {
  clock_ = now;
  if (!link_.is_deaf || now - link_.deaf_since <= memory_) return;
  link_ = {};
  give(Command::STOP, now);
  begin_match();
}

void MatchState::give(Command::Command command, double now) {
  // The box repeats STOP, and a second START must not begin a set piece's time anew.
  if (command == call_.command && command != Command::POSITION) return;
  if (command != Command::POSITION && (command != Command::START || call_.command != Command::POSITION))
    call_.piece = msg::SetPiece::NONE;
  call_.command = command;
  call_.given = now;
  ++call_.serial;
  squad_.set_in_play(is_playing(), now);
}

void MatchState::announce(msg::SetPiece::Kind kind, const std::string& target, double now) {
  const Ends::Record& ends = ends_.record();
  if (kind == msg::SetPiece::KICKOFF) {
    if (ends.period == Period::over || (ends.period == Period::shoot_out && ends.was_deaf)) begin_match();
    ends_.read_line_up(squad_.places_of_players(), now);
  }
  ends_.on_set_piece(kind, is_ours(target), now);
  give(Command::POSITION, now);
  call_.piece =
      kind == msg::SetPiece::PENALTY && ends.period == Period::shoot_out ? msg::SetPiece::SHOOT_OUT : kind;
  call_.taker = kind == msg::SetPiece::DROPPED_BALL ? "" : target;
  squad_.on_set_piece(now);
}

void MatchState::start(double now) {
  if (is_playing()) return;
  give(Command::START, now);
  ends_.on_start(call_.piece == msg::SetPiece::KICKOFF && is_ours(call_.taker), now);
  if (call_.piece == msg::SetPiece::SHOOT_OUT) ++tally_.shoot_out_kicks.at(side_of(call_.taker));
}

// A half's start comes between its kick-off and START, so it leaves the command alone.
bool MatchState::hear_period(const std::string& name, double now) {
  static const std::set<std::string> stops{"STOP", "HALF_TIME", "END_GAME", "END_PART", "GAMEOVER"};
  if (name == "FIRST_HALF" && ends_.record().period != Period::before) begin_match();
  if (stops.contains(name)) give(Command::STOP, now);
  return ends_.hear(name, now) || stops.contains(name);
}

// These come at any time, also between a set piece and its START.
bool MatchState::hear_team_news(const BoxCommand& command, double now) {
  constexpr double time_to_prove = 5;
  static const std::map<std::string, Squad::Cause> causes{{"REPAIR", Squad::Cause::repair},
                                                          {"DOUBLE_YELLOW", Squad::Cause::suspension},
                                                          {"RED_CARD", Squad::Cause::red_card}};
  static const std::set<std::string> others{"GOAL",     "SUBGOAL",     "SUBSTITUTION",
                                            "IS_ALIVE", "YELLOW_CARD", "REPAIR_END"};
  int& goals = tally_.goals.at(side_of(command.target));
  if (command.name == "GOAL") {
    ++goals;
    ends_.on_goal();
  }
  if (command.name == "SUBGOAL") goals = std::max(goals - 1, 0);
  if (is_ours(command.target)) {
    if (causes.contains(command.name)) squad_.close_place(causes.at(command.name), now);
    if (command.name == "REPAIR_END") squad_.on_repair_end();
    if (command.name == "SUBSTITUTION") squad_.substitute(command.robot, now);
    if (command.name == "IS_ALIVE" && command.robot != 0) proving_until_[command.robot] = now + time_to_prove;
  }
  return causes.contains(command.name) || others.contains(command.name);
}

bool MatchState::hear(const BoxCommand& command, double now) {
  static const std::map<std::string, msg::SetPiece::Kind> pieces{
      {"KICKOFF", msg::SetPiece::KICKOFF},       {"FREEKICK", msg::SetPiece::FREE_KICK},
      {"GOALKICK", msg::SetPiece::GOAL_KICK},    {"THROWIN", msg::SetPiece::THROW_IN},
      {"CORNER", msg::SetPiece::CORNER},         {"PENALTY", msg::SetPiece::PENALTY},
      {"DROP_BALL", msg::SetPiece::DROPPED_BALL}};
  keep_time(now);
  if (std::exchange(link_.is_deaf, false)) ends_.on_gap(link_.deaf_since, now);
  reset_at_.reset();
  if (command.name == "RESET") {
    // The box also sends this to the teams when it turns a third client away. Only a hang-up shows a real
    // one.
    reset_at_ = now;
  } else if (command.name == "WELCOME") {
    // An old box also tells a team when its opponent is welcomed.
    if (welcomed_ || command.target.empty()) return true;
    welcomed_ = true;
    if (std::exchange(link_.identity, command.target) != command.target && call_.command == Command::POSITION)
      ++call_.serial;
  } else if (pieces.contains(command.name)) {
    announce(pieces.at(command.name), command.target, now);
  } else if (command.name == "START") {
    start(now);
  } else if (command.name == "PARK") {
    if (call_.command == Command::STOP) ends_.read_line_up(squad_.places_of_players(), now);
    give(Command::PARK, now);
  } else {
    return hear_period(command.name, now) || hear_team_news(command, now);
  }
  return true;
}

void MatchState::on_hang_up() {
  constexpr double time_to_hang_up = 30;  // the box first packs its logs
  welcomed_ = false;
  if (const auto reset = std::exchange(reset_at_, std::nullopt);
      reset && clock_ - *reset <= time_to_hang_up) {
    link_ = {};
    give(Command::STOP, clock_);
    begin_match();
  } else if (!std::exchange(link_.is_deaf, true)) {
    link_.deaf_since = clock_;
  }
}

void MatchState::observe(const Presences& robots, double now) {
  keep_time(now);
  squad_.observe(robots, ends_.technical_corner(), now);
}

Command MatchState::bare_command(Command::Command word, double now) const {
  const Ends::Record& ends = ends_.record();
  Command command;
  command.set_command(word);
  command.set_serial(call_.serial);
  command.set_match(tally_.match);
  if (ends.changes > 0) {
    command.mutable_of_ends()->set_age(static_cast<float>(now - ends.changed_at));
    command.mutable_of_ends()->set_number(ends.changes);
  }
  if (ends_.knows_side() || word != Command::STOP) {
    command.mutable_sideline()->set_side(ends.side);
    command.mutable_sideline()->set_end(ends.end);
  }
  return command;
}

Command MatchState::command_for_bench(double now) const {
  if (call_.command == Command::STOP) return bare_command(Command::STOP, now);
  Command command = bare_command(Command::PARK, now);
  command.mutable_sideline()->set_place(msg::Sideline::TECHNICAL_AREA);
  return command;
}

Command MatchState::command_for(unsigned robot, double now) const {
  using enum Squad::Duty;
  const Squad::Duty duty = duty_of(robot);
  if (proving_until_.contains(robot) && now < proving_until_.at(robot) && !is_playing())
    return bare_command(Command::PROVE_ALIVE, now);
  if (duty == is_out || (duty == plays && squad_.is_in_doubt(robot))) return bare_command(Command::STOP, now);
  if (duty != plays) {
    if (call_.command == Command::STOP && !squad_.takes_part_in_substitution(robot, now))
      return bare_command(Command::STOP, now);
    Command command = bare_command(Command::PARK, now);
    command.mutable_sideline()->set_place(duty == is_called ? msg::Sideline::TOUCH_LINE
                                                            : msg::Sideline::TECHNICAL_AREA);
    return command;
  }
  Command command = bare_command(call_.command, now);
  if (call_.piece == msg::SetPiece::NONE) return command;
  command.mutable_set_piece()->set_kind(call_.piece);
  command.mutable_set_piece()->set_ours(is_ours(call_.taker));
  if (call_.piece == msg::SetPiece::SHOOT_OUT) {
    command.mutable_set_piece()->set_turn(tally_.shoot_out_kicks.at(side_of(call_.taker)) +
                                          (is_playing() ? 0 : 1));
  }
  command.set_age(static_cast<float>(now - call_.given));
  return command;
}

}  // namespace oranje::station
