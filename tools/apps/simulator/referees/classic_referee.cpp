#include "simulator/referees/classic_referee.hpp"

namespace oranje::sim {
namespace {

constexpr double braking_time = 1;
constexpr double kickoff_wait = 1;

}  // namespace

ClassicReferee::ClassicReferee(const std::array<Config, 2>& sides, Physics& physics, Whistle whistle,
                               std::uint64_t seed)
    : Referee{sides, physics, std::move(whistle)},
      rules_{sides[0].simulator},
      random_{seed},
      kicking_off_{random_.chance(0.5) ? Side::home : Side::away},
      outside_areas_at_(physics.scene().robots.size()) {}

void ClassicReferee::watch(double now) {
  if (phase_ == Phase::playing) {
    note_touch();
    const GroundTruth& scene = physics_.scene();
    const bool flies_out = scene.ball_height > 0 && !field_.contains(scene.ball, field_.size().ball_radius) &&
                           !physics_.is_ball_in_goal();
    if (is_ball_stuck(now) || flies_out) move_ball_to_free_spot();
    check_areas(now);
    check_goal(now);
  } else if (now >= phase_ends_) {
    if (phase_ == Phase::stopped) set_up_kickoff(now);
    enter(phase_ == Phase::stopped ? Phase::kickoff : Phase::playing, now);
  }
}

void ClassicReferee::call_as_told(const msg::RefereeCommand& command, double now) {
  using Command = msg::RefereeCommand;
  const bool starts = command.command() == Command::START;
  if (starts && playing()) return;
  phase_ = starts ? Phase::playing : Phase::stopped;
  phase_ends_ = HUGE_VAL;
  ball_moved_ = now;
  std::ranges::fill(outside_areas_at_, now);
  forget_touches();
  if (command.set_piece().kind() == msg::SetPiece::KICKOFF) {
    kicking_off_ = command.set_piece().ours() ? Side::home : Side::away;
    carry_robots_to_kickoff();
  }
  Referee::call_as_told(command, now);
}

void ClassicReferee::enter(Phase phase, double now) {
  using Command = msg::RefereeCommand;
  phase_ = phase;
  phase_ends_ = now + (phase == Phase::stopped ? braking_time : kickoff_wait);
  for (const Side side : {Side::home, Side::away}) {
    Command command;
    command.set_command(phase == Phase::playing ? Command::START : Command::STOP);
    if (phase == Phase::kickoff)
      command.set_command(side == kicking_off_ ? Command::OWN_KICKOFF : Command::THEIR_KICKOFF);
    tell(side, command);
  }
}

void ClassicReferee::carry_robots_to_kickoff() {
  const auto slip = [&] { return random_.normal(rules_.placement_error); };
  for (std::size_t i = 0; i < physics_.scene().robots.size(); ++i) {
    const TrueRobot& robot = physics_.scene().robots[i];
    const Field own_view{sides_[index_of(robot.side)].field};
    const FieldPose pose = own_view.kickoff_pose(robot.number, robot.side == kicking_off_).value();
    physics_.place_robot(i, seen_from(robot.side, pose.moved({{slip(), slip()}, slip()})));
  }
}

void ClassicReferee::set_up_kickoff(double now) {
  carry_robots_to_kickoff();
  physics_.place_ball({});
  ball_rest_ = {};
  ball_moved_ = now + kickoff_wait;
  std::ranges::fill(outside_areas_at_, now + kickoff_wait);
  forget_touches();
}

void ClassicReferee::check_goal(double now) {
  const GroundTruth& scene = physics_.scene();
  if (std::abs(scene.ball.x) < field_.half_length() + field_.size().ball_radius) return;
  const Side scorer = scene.ball.x > 0 ? Side::home : Side::away;
  award_goal(scorer, now);
  kicking_off_ = other(scorer);
  enter(Phase::stopped, now);
}

void ClassicReferee::move_ball_to_free_spot() {
  constexpr double room = 0.7;
  const GroundTruth& scene = physics_.scene();
  std::optional<FieldPoint> nearest;
  for (const double along : {-0.5, 0.0, 0.5}) {
    for (const double across : {-0.5, 0.0, 0.5}) {
      const FieldPoint spot{along * field_.half_length(), across * field_.half_width()};
      const bool taken =
          distance(spot, scene.ball) < room ||
          std::ranges::any_of(
              scene.robots,
              [&](const TrueRobot& robot) { return distance(robot.pose.position, spot) < room; });
      if (!taken && (!nearest || distance(spot, scene.ball) < distance(*nearest, scene.ball))) nearest = spot;
    }
  }
  if (nearest) physics_.place_ball(*nearest);
}

void ClassicReferee::check_areas(double now) {
  const std::vector<TrueRobot>& robots = physics_.scene().robots;
  for (std::size_t i = 0; i < robots.size(); ++i) {
    const FieldPoint position = seen_from(robots[i].side, robots[i].pose.position);

    const bool in_own = !is_keeper(robots[i]) && field_.in_goal_area(End::own, position);
    if (in_own || field_.in_goal_area(End::their, position)) {
      if (now - outside_areas_at_[i] <= (in_own ? rules_.own_area_time : rules_.their_area_time)) continue;
      count_foul(robots[i].side, "too long in the goal area");
    }
    outside_areas_at_[i] = now;
  }
}

}  // namespace oranje::sim
