#include "simulator/match.hpp"

#include <fmt/format.h>
#include <spdlog/spdlog.h>

#include "drivers/twins/scout_board.hpp"
#include "oranje/base/device.hpp"
#include "oranje/base/registry.hpp"
#include "oranje/messages/convert.hpp"
#include "simulator/beliefs/belief_stage.hpp"
#include "simulator/box_referee.hpp"
#include "simulator/lockstep_stage.hpp"
#include "simulator/process_stage.hpp"
#include "simulator/referees/classic_referee.hpp"
#include "simulator/referees/msl_referee.hpp"

namespace oranje::sim {
namespace {

std::vector<TrueRobot> line_up(const MatchSetup& setup) {
  std::vector<TrueRobot> robots;
  for (const Side side : {Side::home, Side::away}) {
    const Config& settings = setup.sides[index_of(side)];
    for (int number = 1; number <= setup.robots_of(side); ++number) {
      const Field field{settings.field};
      const std::optional<FieldPose> pose = setup.truth.rules.robots_place_themselves()
                                                ? field.parking_pose(number)
                                                : field.kickoff_pose(number, false);
      const FieldPose start = setup.start_poses ? (*setup.start_poses)[index_of(side)][number - 1]
                                                : seen_from(side, pose.value());
      robots.push_back({side, number, start, {}, number > settings.simulator.team_size});
    }
  }
  return robots;
}

// Only a driver's own twin speaks its language. Where a team brings another driver than the nominal one,
// nothing but its own file describes that board; the physics still limits what the board can do.
std::unique_ptr<drivers::Board> twin_for(const Config& own, const Config& truth, double phase) {
  if (own.motion.driver == "scout")
    return std::make_unique<drivers::ScoutBoard>(truth.motion.track, truth.simulator.motor_command_rate,
                                                 phase);
  const bool is_nominal = own.motion.driver == truth.motion.driver;
  return registry().make<drivers::Board>(own.motion.driver, Device{is_nominal ? truth : own});
}

void prepare_log_folder(const MatchSetup& setup, const GroundTruth& scene) {
  for (const TrueRobot& robot : scene.robots) {
    const std::filesystem::path log = setup.log_path(robot.side, robot.number);
    std::error_code ignored;
    if (std::filesystem::exists(log, ignored)) {
      throw std::invalid_argument{
          fmt::format("{}: already exists, and a log is never overwritten", log.string())};
    }
  }
  std::error_code error;
  std::filesystem::create_directories(setup.log_folder, error);
  if (error) throw std::invalid_argument{fmt::format("{}: {}", setup.log_folder.string(), error.message())};
}

}  // namespace

Match::Match(MatchSetup setup)
    : setup_{std::move(setup)},
      random_{setup_.seed},
      physics_{setup_.truth, line_up(setup_), random_.bits(), setup_.people} {
  referee_ = make_referee();
  for (const TrueRobot& robot : scene().robots) {
    const Config& own = setup_.sides[index_of(robot.side)];
    rigs_.push_back({robot.side, robot.number, twin_for(own, setup_.truth, random_.uniform())});
    rigs_.back().handlers.arms = physics_.arms_of(rigs_.size() - 1);
  }
  for (int camera = 0; camera < setup_.truth.simulator.cameras && !setup_.beliefs; ++camera) {
    const Config truth = setup_.truth.with_camera(camera);
    const std::array beliefs{setup_.sides[0].with_camera(camera), setup_.sides[1].with_camera(camera)};
    for (std::size_t robot = 0; robot < rigs_.size(); ++robot)
      eyes_.emplace_back(truth, beliefs[index_of(rigs_[robot].side)], setup_.percepts, robot, camera,
                         random_);
  }
  if (!setup_.log_folder.empty()) prepare_log_folder(setup_, scene());
  // Fifty modules would share one text log without saying whose line is whose.
  if (setup_.lockstep) spdlog::set_level(spdlog::level::err);
  if (setup_.beliefs) {
    stage_ = start_beliefs(setup_, rigs_, scene());
  } else if (setup_.lockstep) {
    stage_ = std::make_unique<LockstepStage>(setup_, rigs_);
  } else {
    stage_ = start_processes(setup_, rigs_);
  }
}

std::unique_ptr<Referee> Match::make_referee() {
  const Referee::Whistle tell = [this](std::size_t robot, const msg::RefereeCommand& command) {
    last_calls_[robot] = {command, time()};
    stage_->command(robot, command);
  };
  const std::uint64_t seed = random_.bits();
  if (!setup_.refbox.empty())
    return std::make_unique<BoxReferee>(true_sides_, physics_, tell, setup_.refbox, rigs_);
  if (setup_.truth.rules.set_pieces)
    return std::make_unique<MslReferee>(true_sides_, physics_, tell, seed, setup_.half_time);
  return std::make_unique<ClassicReferee>(true_sides_, physics_, tell, seed);
}

void Match::whistle(Side side, msg::RefereeCommand::Command command) {
  msg::RefereeCommand message;
  message.set_command(command);
  for (std::size_t robot = 0; robot < rigs_.size(); ++robot) {
    if (rigs_[robot].side == side) stage_->command(robot, message);
  }
}

void Match::overrule(const msg::RefereeCommand& command) {
  using Command = msg::RefereeCommand;
  if (command.command() == Command::START) {
    release_ball();
  } else if (!held_ball_) {
    held_ball_ = {scene().ball, scene().ball_velocity};
  }
  const bool is_kickoff =
      command.command() == Command::OWN_KICKOFF || command.command() == Command::THEIR_KICKOFF;
  if (is_kickoff) put_ball({});
  for (std::size_t robot = 0; robot < rigs_.size(); ++robot) {
    if (scene().robots[robot].sits_out && command.command() != Command::STOP) {
      repeat_last_call(robot);
      continue;
    }
    const Side side = rigs_[robot].side;
    const Command heard = heard_by(side, command);
    // By the rules of 2001 people carry the robots to their places.
    const Config& own = true_sides_[index_of(side)];
    if (is_kickoff && !own.rules.robots_place_themselves()) {
      physics_.place_robot(robot, seen_from(side, Field{own.field}
                                                      .kickoff_pose(rigs_[robot].number,
                                                                    heard.command() == Command::OWN_KICKOFF)
                                                      .value()));
    }
    stage_->command(robot, heard);
  }
}

void Match::resume() {
  if (!is_paused()) return;
  release_ball();
  for (std::size_t robot = 0; robot < rigs_.size(); ++robot) repeat_last_call(robot);
}

void Match::repeat_last_call(std::size_t robot) {
  if (!last_calls_.contains(robot)) return;
  auto [command, given] = last_calls_.at(robot);
  command.set_age(command.age() + static_cast<float>(time() - given));
  command.clear_of_ends();  // the robot has heard of it, and its age is off by the pause
  stage_->command(robot, command);
}

void Match::remind(std::size_t robot) {
  if (!last_calls_.contains(robot)) return;
  auto [command, given] = last_calls_.at(robot);
  const auto since = static_cast<float>(time() - given);
  command.set_age(command.age() + since);
  if (command.has_of_ends()) command.mutable_of_ends()->set_age(command.of_ends().age() + since);
  stage_->command(robot, command);
}

void Match::release_ball() {
  if (const auto ball = std::exchange(held_ball_, std::nullopt))
    physics_.place_ball(ball->position, ball->velocity);
}

void Match::put_ball(FieldPoint position) {
  physics_.place_ball(position);
  if (held_ball_) held_ball_ = {position, {}};
}

void Match::step() {
  if (setup_.refereed && !is_paused()) referee_->watch(time());
  ++steps_;
  if (is_paused()) ++paused_steps_;
  stage_->run_until(robots_time());
  serve_devices();
  physics_.step(wheels_, step_seconds);
  if (held_ball_) physics_.place_ball(held_ball_->position);
  for (Eye& eye : eyes_) eye.serve(scene(), robots_time(), step_seconds, *stage_);
  constexpr int steps_per_record = 10;
  if (steps_ % steps_per_record == 0) keep_records();
}

void Match::run_for(double seconds) {
  for (auto left = std::llround(seconds / step_seconds); left > 0; --left) step();
}

void Match::serve_devices() {
  wheels_.clear();
  for (Rig& rig : rigs_) {
    const std::size_t robot = wheels_.size();
    const drivers::Velocity motion = rig.board->take_motion(robots_time());
    wheels_.push_back({motion.forward, motion.turn, motion.left});
    if (setup_.truth.body.active_handlers) {
      physics_.drive_handlers(robot, rig.handlers.command_at(robots_time()));
      rig.handlers.arms = physics_.arms_of(robot);
    }
    const std::optional<double> kick = std::exchange(rig.kick, std::nullopt);
    if (kick && physics_.kick(robot, *kick, std::exchange(rig.lob, false))) {
      ++rig.kicks;
      referee_->on_kick(robot, time());
    }
  }
}

void Match::keep_records() {
  for (Scorer& scorer : scorers_) {
    if (!is_paused()) scorer.sample(scene(), rigs_, referee_->playing(), time());
  }
  if (setup_.log_folder.empty()) return;
  for (std::size_t robot = 0; robot < rigs_.size(); ++robot) {
    msg::Truth truth;
    fill(truth.mutable_pose(), seen_from(rigs_[robot].side, scene().robots[robot].pose));
    fill(truth.mutable_ball(), seen_from(rigs_[robot].side, scene().ball));
    stage_->log_truth(robot, truth, robots_time());
  }
}

int Match::sum_over(Side side, int Rig::* count) const {
  int sum = 0;
  for (const Rig& rig : rigs_) sum += rig.side == side ? rig.*count : 0;
  return sum;
}

double Match::radio_kbit_per_second(Side side) const {
  return static_cast<double>(stage_->radio_bytes(side)) * 8 / 1000 / std::max(robots_time(), step_seconds);
}

}  // namespace oranje::sim
