#include "basestation/match_state.hpp"
#include "basestation/settings.hpp"
#include "oranje/soccer/settings.hpp"

#include <set>

namespace oranje::station {

using Command = msg::RefereeCommand;

MatchState::MatchState(const Settings& settings)
    : robots_{static_cast<unsigned>(settings.get<StationSettings>().robots)},
      players_{static_cast<unsigned>(settings.get<RuleSettings>().players)},
      repair_time_{settings.get<RuleSettings>().repair_time} {
  line_up();
}

void MatchState::line_up() {
  bench_.clear();
  for (unsigned robot = players_ + 1; robot <= robots_; ++robot) bench_.push_back({robot});
}

void MatchState::give(Command::Command command, double now) {
  // The box repeats STOP, and a second START must not begin a set piece's time anew.
  if (command == command_ && command != Command::POSITION) return;
  if (command != Command::POSITION && (command != Command::START || command_ != Command::POSITION))
    piece_ = msg::SetPiece::NONE;
  command_ = command;
  given_at_ = now;
  ++serial_;
}

void MatchState::announce(msg::SetPiece::Kind kind, const std::string& target, double now) {
  give(Command::POSITION, now);
  piece_ = kind == msg::SetPiece::PENALTY && after_full_time_ ? msg::SetPiece::SHOOT_OUT : kind;
  taker_ = kind == msg::SetPiece::DROPPED_BALL ? "" : target;
  // Without reserves, whatever robot has that number by now comes back.
  if (robots_ <= players_)
    std::erase_if(bench_, [&](const Reserve& each) { return now - each.since >= repair_time_; });
}

// A half's start comes between its kick-off and START, so it leaves the command alone.
bool MatchState::hear_period(const std::string& name, double now) {
  static const std::set<std::string> starts{"FIRST_HALF", "SECOND_HALF", "FIRST_HALF_OVERTIME",
                                            "SECOND_HALF_OVERTIME"};
  static const std::set<std::string> stops{"STOP", "HALF_TIME", "END_GAME", "END_PART", "GAMEOVER", "RESET"};
  if (starts.contains(name) || name == "GAMEOVER") after_full_time_ = false;
  if (name == "END_GAME") after_full_time_ = true;
  if (stops.contains(name)) give(Command::STOP, now);
  // An old box also says this when a shoot-out is over.
  if (name == "HALF_TIME" && !after_full_time_ && !std::exchange(in_half_time_, true)) {
    ++changes_of_ends_;
    ++serial_;
    ends_changed_at_ = now;
  }
  return starts.contains(name) || stops.contains(name);
}

void MatchState::substitute(unsigned robot, double now) {
  if (robot == 0 || robot > robots_ || is_on_bench(robot)) return;
  if (robots_ > players_) bench_.pop_front();
  bench_.push_back({robot, now});
}

// Cards and repairs name no robot. People take it off the field, and the set piece stands.
bool MatchState::hear_team_news(const BoxCommand& command, double now) {
  constexpr double time_to_prove = 5;
  static const std::set<std::string> known{"GOAL",     "SUBGOAL",     "SUBSTITUTION",
                                           "IS_ALIVE", "YELLOW_CARD", "DOUBLE_YELLOW",
                                           "RED_CARD", "REPAIR",      "REPAIR_END"};
  const bool ours = is_ours(command.target);
  int& goals = goals_.at(ours ? 0 : 1);
  if (command.name == "GOAL") ++goals;
  if (command.name == "SUBGOAL") goals = std::max(goals - 1, 0);
  if (ours && command.name == "SUBSTITUTION") substitute(command.robot, now);
  if (ours && command.name == "IS_ALIVE" && command.robot != 0)
    proving_until_[command.robot] = now + time_to_prove;
  return known.contains(command.name);
}

bool MatchState::hear(const BoxCommand& command, double now) {
  static const std::map<std::string, msg::SetPiece::Kind> pieces{
      {"KICKOFF", msg::SetPiece::KICKOFF},       {"FREEKICK", msg::SetPiece::FREE_KICK},
      {"GOALKICK", msg::SetPiece::GOAL_KICK},    {"THROWIN", msg::SetPiece::THROW_IN},
      {"CORNER", msg::SetPiece::CORNER},         {"PENALTY", msg::SetPiece::PENALTY},
      {"DROP_BALL", msg::SetPiece::DROPPED_BALL}};
  was_reset_ = command.name == "RESET";
  if (command.name == "WELCOME") {
    // An old box also tells a team when its opponent is welcomed.
    if (welcomed_ || command.target.empty()) return true;
    welcomed_ = true;
    if (std::exchange(identity_, command.target) != identity_ && command_ == Command::POSITION) ++serial_;
  } else if (pieces.contains(command.name)) {
    announce(pieces.at(command.name), command.target, now);
  } else if (command.name == "START") {
    in_half_time_ = false;
    give(Command::START, now);
  } else if (command.name == "PARK") {
    give(Command::PARK, now);
  } else {
    return hear_period(command.name, now) || hear_team_news(command, now);
  }
  return true;
}

void MatchState::on_hang_up() {
  welcomed_ = false;
  if (!std::exchange(was_reset_, false)) return;
  identity_.clear();
  goals_ = {};
  changes_of_ends_ = 0;
  after_full_time_ = in_half_time_ = false;
  line_up();
}

bool MatchState::is_on_bench(unsigned robot) const {
  return std::ranges::count(bench_, robot, &Reserve::robot) > 0;
}

Command MatchState::bare_command(double now) const {
  Command command;
  command.set_command(command_);
  command.set_serial(serial_);
  if (changes_of_ends_ > 0) {
    command.mutable_of_ends()->set_age(static_cast<float>(now - ends_changed_at_));
    command.mutable_of_ends()->set_number(changes_of_ends_);
  }
  return command;
}

Command MatchState::command_for_bench(double now) const {
  Command command = bare_command(now);
  if (command_ != Command::STOP) command.set_command(Command::PARK);
  return command;
}

Command MatchState::command_for(unsigned robot, double now) const {
  Command command = bare_command(now);
  if (proving_until_.contains(robot) && now < proving_until_.at(robot) && !is_playing()) {
    command.set_command(Command::PROVE_ALIVE);
  } else if (is_on_bench(robot)) {
    return command_for_bench(now);
  } else if (piece_ != msg::SetPiece::NONE) {
    command.mutable_set_piece()->set_kind(piece_);
    command.mutable_set_piece()->set_ours(is_ours(taker_));
    command.set_age(static_cast<float>(now - given_at_));
  }
  return command;
}

}  // namespace oranje::station
