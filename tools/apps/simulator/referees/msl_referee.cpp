#include "simulator/referees/msl_referee.hpp"

#include <fmt/format.h>

#include "oranje/base/detail/text.hpp"

namespace oranje::sim {
namespace {

constexpr double time_to_prove = 2.5;

}  // namespace

MslReferee::MslReferee(const std::array<Config, 2>& sides, Physics& physics, Whistle whistle,
                       std::uint64_t seed, std::optional<double> half_time)
    : Referee{sides, physics, std::move(whistle)},
      kicks_off_first_{Random{seed}.chance(0.5) ? Side::home : Side::away},
      half_time_{half_time},
      restart_{msg::SetPiece::KICKOFF, kicks_off_first_},
      repairs_{sides[0], physics},
      bench_{sides, physics, repairs_},
      cards_{sides[0], physics, repairs_} {}

void MslReferee::call(msg::SetPiece::Kind kind, Side side, FieldPoint ball, double now,
                      const std::string& reason) {
  judge_.reset();
  restart_ = Restart::of(kind, side, ball, sides_[0]);
  std::string name = in_words(msg::SetPiece::Kind_Name(kind));
  if (kind != msg::SetPiece::DROPPED_BALL) name += fmt::format(" for {}", name_of(side));
  calls_.push_back(reason.empty() ? name : fmt::format("{}; {}", reason, name));
  start_due_ = changes_ends_ ? HUGE_VAL : now + sides_[0].rules.start_time;
  enter(Phase::stopped, now);
}

void MslReferee::call_as_told(const msg::RefereeCommand& command, double now) {
  using Command = msg::RefereeCommand;
  waits_for_start_ = command.command() != Command::START;
  if (!waits_for_start_ && phase_ == Phase::playing) return;
  if (!waits_for_start_ && phase_ == Phase::positioning) return enter(Phase::playing, now);
  if (command.has_of_ends()) change_ends(now);
  const msg::SetPiece& piece = command.set_piece();
  judge_.reset();
  restart_ = {piece.kind(), piece.ours() ? Side::home : Side::away, physics_.scene().ball};
  if (!waits_for_start_) return enter(Phase::playing, now);
  if (command.has_set_piece()) return enter(Phase::positioning, now);
  enter(command.command() == Command::PARK ? Phase::parked : Phase::stopped, now);
  if (command.command() == Command::PROVE_ALIVE) Referee::call_as_told(command, now);
}

void MslReferee::on_ball_placed(double now) {
  Referee::on_ball_placed(now);
  if (waits_for_start_) restart_.spot = physics_.scene().ball;
  if (phase_ != Phase::playing) return;
  restart_.over = true;
  play_->forget_players();
}

void MslReferee::enter(Phase phase, double now) {
  phase_ = phase;
  entered_at_ = robots_moved_at_ = ball_moved_ = now;
  forget_touches();
  placed_ball_touched_at_ = now;
  placed_ball_touches_ = {};
  if (phase == Phase::playing) {
    follow_keepers();
    if (restart_.kind != msg::SetPiece::NONE) judge_.emplace(restart_, sides_[0], physics_, keepers_, now);
    play_.emplace(sides_, physics_, keepers_, now,
                  restart_.is_from_the_spot() ? std::optional{restart_.side} : std::nullopt);
  }
  const std::vector<std::size_t> checked =
      phase == Phase::checking ? repairs_.begin_check(now) : std::vector<std::size_t>{};
  if (phase == Phase::checking && checked.empty()) entered_at_ = -HUGE_VAL;
  if (!checked.empty() || phase == Phase::substituting) start_due_ = HUGE_VAL;
  for (std::size_t robot = 0; robot < physics_.scene().robots.size(); ++robot) {
    msg::RefereeCommand command = command_for(robot, now);
    if (std::ranges::count(checked, robot) > 0) command.set_command(msg::RefereeCommand::PROVE_ALIVE);
    whistle_(robot, command);
  }
}

msg::RefereeCommand MslReferee::command_for(std::size_t robot, double now) const {
  using Command = msg::RefereeCommand;
  const TrueRobot& body = physics_.scene().robots[robot];
  Command command;
  if (ends_changed_at_) command.mutable_of_ends()->set_age(static_cast<float>(now - *ends_changed_at_));
  if (repairs_.is_out(robot)) return command;
  std::optional<msg::Sideline::Place> place = bench_.place_of(robot);
  if (body.sits_out && (phase_ == Phase::parked || phase_ >= Phase::positioning))
    place = msg::Sideline::TECHNICAL_AREA;
  if (place || phase_ == Phase::parked) {
    command.set_command(Command::PARK);
    if (place) command.mutable_sideline()->set_place(*place);
  } else if (phase_ >= Phase::positioning) {
    command.set_command(phase_ == Phase::playing ? Command::START : Command::POSITION);
    if (restart_.kind == msg::SetPiece::NONE) return command;
    command.mutable_set_piece()->set_kind(restart_.kind);
    command.mutable_set_piece()->set_turn(restart_.turn);
    command.mutable_set_piece()->set_ours(body.side == restart_.side &&
                                          restart_.kind != msg::SetPiece::DROPPED_BALL);
  }
  return command;
}

void MslReferee::end_check(double now) {
  std::ranges::copy(repairs_.end_check(now), std::back_inserter(calls_));
  bench_.pick(now);
  if (bench_.is_busy()) return enter(Phase::substituting, now);
  end_stoppage(now);
}

void MslReferee::substitute(double now) {
  std::vector<std::optional<msg::Sideline::Place>> before(physics_.scene().robots.size());
  for (std::size_t robot = 0; robot < before.size(); ++robot) before[robot] = bench_.place_of(robot);
  std::ranges::copy(bench_.make_changes(now), std::back_inserter(calls_));
  if (!bench_.is_busy()) return end_stoppage(now);
  for (std::size_t robot = 0; robot < before.size(); ++robot) {
    if (bench_.place_of(robot) != before[robot]) whistle_(robot, command_for(robot, now));
  }
}

void MslReferee::change_ends(double now) {
  physics_.turn_round();
  repairs_.change_ends();
  ends_changed_at_ = now;
}

void MslReferee::end_stoppage(double now) {
  if (std::exchange(changes_ends_, false)) change_ends(now);
  restart_.make_room(physics_.scene());
  enter(Phase::positioning, now);
}

// As a person would, it waits until they stand still, for as long as the rules let it.
bool MslReferee::are_robots_ready(double now) {
  constexpr double least_wait = 2;
  constexpr double settling_time = 0.7;
  constexpr double still = 0.15;
  const auto moves = [](const TrueRobot& robot) {
    return !robot.sits_out && robot.velocity.linear().norm() + 0.2 * std::abs(robot.velocity.turn) > still;
  };
  if (std::ranges::any_of(physics_.scene().robots, moves)) robots_moved_at_ = now;
  return now >= start_due_ ||
         now - entered_at_ >
             (now - robots_moved_at_ > settling_time ? least_wait : sides_[0].simulator.positioning_time);
}

// With the keeper off, the first field player into the goal area keeps goal until it is back.
void MslReferee::follow_keepers() {
  const std::vector<TrueRobot>& robots = physics_.scene().robots;
  const auto plays = [&](std::size_t robot) { return !robots[robot].sits_out && !repairs_.is_out(robot); };
  for (std::optional<std::size_t>& keeper : keepers_) {
    if (keeper && !plays(*keeper)) keeper.reset();
  }
  for (std::size_t robot = 0; robot < robots.size(); ++robot) {
    const Side side = robots[robot].side;
    std::optional<std::size_t>& keeper = keepers_.at(index_of(side));
    const bool stands_in = !keeper && sides_[index_of(side)].team_skills.keeper != 0 &&
                           field_.in_goal_area(End::own, seen_from(side, robots[robot].pose.position));
    if (plays(robot) && (is_keeper(robots[robot]) || stands_in)) keeper = robot;
  }
}

// A ball that is put down against a robot is not its fault.
void MslReferee::guard_placed_ball(double now) {
  constexpr double apart = 0.5;  // s
  const std::optional<std::size_t> toucher = physics_.toucher();
  if (toucher && now - std::exchange(placed_ball_touched_at_, now) > apart &&
      ++placed_ball_touches_.at(index_of(physics_.scene().robots[*toucher].side)) == 2)
    restart_.charge(physics_.scene(), *toucher, "moved the ball twice in a stoppage");
  physics_.place_ball(restart_.spot);
}

void MslReferee::watch(double now) {
  constexpr double stopping_time = 1;
  if (half_time_ && now >= *half_time_) {
    half_time_.reset();
    changes_ends_ = true;
    call(msg::SetPiece::KICKOFF, other(kicks_off_first_), {}, now, "half time");
  }
  repairs_.watch(now, playing());
  follow_keepers();
  if (phase_ == Phase::playing) return judge_play(now);
  if (waits_for_start_) {
    if (phase_ == Phase::positioning) guard_placed_ball(now);
    return;
  }
  const double break_time = sides_[0].simulator.break_time;
  if (phase_ == Phase::stopped && now - entered_at_ >= stopping_time)
    enter(changes_ends_ && break_time > 0 ? Phase::parked : Phase::checking, now);
  if (phase_ == Phase::parked && now - entered_at_ >= break_time) enter(Phase::checking, now);
  if (phase_ == Phase::checking && now - entered_at_ >= time_to_prove) end_check(now);
  if (phase_ == Phase::substituting) substitute(now);
  if (phase_ != Phase::positioning) return;
  guard_placed_ball(now);
  if (are_robots_ready(now)) enter(Phase::playing, now);
}

void MslReferee::on_kick(std::size_t robot, double now) {
  if (phase_ != Phase::playing) return;
  Referee::on_kick(robot, now);
  play_->on_kick(robot, judge_ && judge_->on_kick(robot));
}

std::string MslReferee::punish(const Foul& foul) {
  const Side side = physics_.scene().robots[foul.robot].side;
  count_foul(side, std::string{foul.what});
  const std::string card = cards_.punish(foul, tallies_[index_of(side)]);
  return fmt::format("foul by {}: {}{}{}", name_of(side), foul.what, card.empty() ? "" : "; ", card);
}

// An offence of the side that gains by the restart hands it over. After one of the other side's, play goes
// on.
void MslReferee::judge_restart(double now) {
  using Piece = msg::SetPiece;
  if (!restart_.over) judge_->watch(now);
  ball_moved_ = kicked_at_ = now;
  const auto offends = [&](Side side) { return !restart_.offences[index_of(side)].empty(); };
  for (const Side side : {Side::home, Side::away}) {
    if (offends(side)) tallies_[index_of(side)].offence = restart_.offences[index_of(side)];
  }
  const bool is_dropped = restart_.kind == Piece::DROPPED_BALL;
  const Side loser = is_dropped && offends(other(restart_.side)) ? other(restart_.side) : restart_.side;
  const bool turns_over = offends(loser) && !(is_dropped && offends(other(loser)));
  if (!restart_.over && !turns_over) return;
  restart_.over = true;
  judged_ = restart_;
  judge_.reset();
  for (const Side side : {Side::home, Side::away}) {
    if (!offends(side)) continue;
    const std::string& offence = restart_.offences[index_of(side)];
    calls_.push_back(punish({restart_.offenders[index_of(side)], offence,
                             offence == "too near the ball" ? Foul::Kind::distance : Foul::Kind::plain}));
  }
  if (turns_over && restart_.kind != Piece::SHOOT_OUT)
    call(restart_.kind == Piece::THROW_IN ? Piece::THROW_IN : Piece::FREE_KICK, other(loser), restart_.spot,
         now);
}

void MslReferee::judge_play(double now) {
  note_touch();
  if (judge_) judge_restart(now);
  if (!playing()) return;
  if (restart_.kind == msg::SetPiece::SHOOT_OUT) return judge_shoot_out(now);
  const FieldPoint ball = physics_.scene().ball;
  const std::optional<Foul> foul = play_->watch(now);
  if (!field_.contains(ball, field_.size().ball_radius)) {
    check_ball_out(now);
  } else if (foul) {
    const TrueRobot& robot = physics_.scene().robots[foul->robot];
    const bool is_penalty = (foul->kind == Foul::Kind::pushing || foul->kind == Foul::Kind::crash) &&
                            field_.in_penalty_area(End::own, seen_from(robot.side, robot.pose.position));
    call(is_penalty ? msg::SetPiece::PENALTY : msg::SetPiece::FREE_KICK, other(robot.side), ball, now,
         punish(*foul));
  } else if (is_ball_stuck(now)) {
    call(msg::SetPiece::DROPPED_BALL, Side::home, ball, now);
  }
}

void MslReferee::check_ball_out(double now) {
  const GroundTruth& scene = physics_.scene();
  const FieldPoint ball = scene.ball;
  const Side attacker = ball.x > 0 ? Side::home : Side::away;
  Side last = last_toucher_ ? scene.robots[*last_toucher_].side : restart_.side;
  if (play_->long_lob() == attacker) last = attacker;
  if (std::abs(ball.y) > field_.half_width() + field_.size().ball_radius) {
    call(msg::SetPiece::THROW_IN, other(last), ball, now);
  } else if (!physics_.is_ball_in_goal()) {
    call(last == attacker ? msg::SetPiece::GOAL_KICK : msg::SetPiece::CORNER, other(last), ball, now);
  } else if (play_->goal_counts(attacker)) {
    award_goal(attacker, now);
    call(msg::SetPiece::KICKOFF, other(attacker), ball, now);
  } else {
    ++tallies_[index_of(attacker)].goals_disallowed;
    call(msg::SetPiece::GOAL_KICK, other(attacker), ball, now, "the goal does not count");
  }
}

// One side takes all its kicks of a series, and then the other.
void MslReferee::call_shoot_out(double now, const std::string& reason) {
  const int kicks = sides_[0].rules.shoot_out_kicks;
  const int block = shoot_out_taken_ / kicks;
  call(msg::SetPiece::SHOOT_OUT, block % 2 == 0 ? kicks_off_first_ : other(kicks_off_first_), {}, now,
       reason);
  restart_.turn = block / 2 * kicks + shoot_out_taken_ % kicks + 1;
}

void MslReferee::judge_shoot_out(double now) {
  constexpr double flight_time = 2;
  const bool is_out = !field_.contains(physics_.scene().ball, field_.size().ball_radius);
  if (!restart_.over || (!is_out && now - kicked_at_ < flight_time)) return;
  std::optional<int>& goals = tallies_[index_of(restart_.side)].shoot_out_goals;
  const bool scored = restart_.taken && physics_.is_ball_in_goal();
  const std::string outcome = scored ? "scored" : "missed";
  goals = goals.value_or(0) + (scored ? 1 : 0);
  if (shoot_out_taken_ == shoot_out_kicks_) {
    // A scenario's single kick, which is no part of a series.
    if (scored) award_goal(restart_.side, now);
    return call(msg::SetPiece::KICKOFF, other(restart_.side), {}, now, outcome);
  }
  const int series = 2 * sides_[0].rules.shoot_out_kicks;
  if (++shoot_out_taken_ == series && tallies_[0].shoot_out_goals == tallies_[1].shoot_out_goals)
    shoot_out_kicks_ += series;
  call_shoot_out(now, outcome);
  if (shoot_out_taken_ == shoot_out_kicks_) calls_.back() = outcome;
}

bool MslReferee::plays_on(double now) {
  const bool drawn = tallies_[0].goals == tallies_[1].goals;
  if (sides_[0].simulator.shoot_out && drawn && !tallies_[0].shoot_out_goals) {
    for (Tally& each : tallies_) each.shoot_out_goals = 0;
    shoot_out_kicks_ = 2 * sides_[0].rules.shoot_out_kicks;
    call_shoot_out(now, {});
  }
  return shoot_out_taken_ < shoot_out_kicks_;
}

}  // namespace oranje::sim
