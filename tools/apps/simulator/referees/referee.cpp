#include "simulator/referees/referee.hpp"

namespace oranje::sim {

msg::RefereeCommand heard_by(Side side, msg::RefereeCommand command) {
  using Command = msg::RefereeCommand;
  if (side == Side::home) return command;
  if (command.has_set_piece() && command.set_piece().kind() != msg::SetPiece::DROPPED_BALL)
    command.mutable_set_piece()->set_ours(!command.set_piece().ours());
  if (command.command() == Command::OWN_KICKOFF || command.command() == Command::THEIR_KICKOFF)
    command.set_command(command.command() == Command::OWN_KICKOFF ? Command::THEIR_KICKOFF
                                                                  : Command::OWN_KICKOFF);
  return command;
}

void Referee::tell(Side side, const msg::RefereeCommand& command) const {
  for (std::size_t robot = 0; robot < physics_.scene().robots.size(); ++robot) {
    if (physics_.scene().robots[robot].side == side) whistle_(robot, command);
  }
}

void Referee::call_as_told(const msg::RefereeCommand& command, double /*now*/) {
  for (const Side side : {Side::home, Side::away}) tell(side, heard_by(side, command));
}

void Referee::on_ball_placed(double now) {
  forget_touches();
  ball_moved_ = now;
}

// Straight, or off a side wall.
bool Referee::heads_for_goal(FieldPoint from, FieldPoint direction) const {
  const FieldSettings& size = field_.size();
  if (direction.x <= 0) return false;
  double across = from.y + direction.y * (field_.half_length() - from.x) / direction.x;
  const double wall = field_.half_width() - size.ball_radius;
  if (size.walled && std::abs(across) > wall)
    across = wall - (std::abs(across) - wall) * size.ball_restitution;
  return std::abs(across) < size.goal_width / 2;
}

void Referee::on_kick(std::size_t robot, double now) {
  constexpr double receiver_reach = 0.6;
  note_touch(robot);
  const GroundTruth& scene = physics_.scene();
  const Side side = scene.robots[robot].side;
  const FieldPoint from = seen_from(side, scene.ball);
  const FieldPoint direction = seen_from(side, scene.ball_velocity).unit();
  if (heads_for_goal(from, direction)) {
    last_shot_[index_of(side)] = now;
    ++tallies_[index_of(side)].shots;
    return;
  }
  for (const TrueRobot& mate : scene.robots) {
    const FieldPoint offset = seen_from(side, mate.pose.position) - from;
    if (mate.side == side && !mate.sits_out && offset.dot(direction) > receiver_reach &&
        std::abs(offset.cross(direction)) < receiver_reach)
      passer_ = robot;
  }
  if (passer_) ++tallies_[index_of(side)].passes_attempted;
}

void Referee::note_touch(std::size_t robot) {
  const std::vector<TrueRobot>& robots = physics_.scene().robots;
  if (passer_ && *passer_ != robot) {
    if (robots[*passer_].side == robots[robot].side)
      ++tallies_[index_of(robots[robot].side)].passes_completed;
    passer_.reset();
  }
  last_toucher_ = robot;
}

void Referee::note_touch() {
  if (const std::optional<std::size_t> toucher = physics_.toucher()) note_touch(*toucher);
}

void Referee::forget_touches() {
  last_toucher_.reset();
  passer_.reset();
}

void Referee::count_foul(Side side, std::string offence) {
  ++tallies_[index_of(side)].fouls;
  tallies_[index_of(side)].offence = std::move(offence);
}

void Referee::award_goal(Side scorer, double now) {
  // A shot that goes in off the keeper is the shooter's goal.
  constexpr double shot_flight = 3;
  ++tallies_[index_of(scorer)].goals;
  if (last_toucher_ && physics_.scene().robots[*last_toucher_].side != scorer &&
      now - last_shot_[index_of(scorer)] > shot_flight)
    ++tallies_[index_of(other(scorer))].own_goals;
}

bool Referee::is_ball_stuck(double now) {
  constexpr double least_progress = 0.4;
  if (distance(physics_.scene().ball, ball_rest_) > least_progress) {
    ball_rest_ = physics_.scene().ball;
    ball_moved_ = now;
  }
  return now - ball_moved_ >= sides_[0].simulator.stuck_ball_time;
}

}  // namespace oranje::sim
