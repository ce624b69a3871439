#include "system/tournament_field.hpp"

#include <fmt/format.h>

#include <csignal>
#include <sstream>

#include "host/program.hpp"
#include "oranje/messages/convert.hpp"

namespace oranje::system {
namespace {

sim::MatchSetup small_match(std::uint64_t seed) {
  // The halves are as short as the station is told, and a busy machine gets time to substitute.
  const Words settings{"field.length=12",
                       "field.width=8",
                       "field.circle_radius=1.2",
                       "field.penalty_area_width=5",
                       "field.penalty_area_depth=1.6",
                       "field.goal_area_width=3.2",
                       "field.penalty_distance=2.2",
                       "field.technical_area_length=4.5",
                       "field.parking_poses=[]",
                       "rules.players=3",
                       "rules.opponent_distance=1.5",
                       "rules.teammate_distance=1.2",
                       "rules.substitution_time=120",
                       "rules.leaving_time=120",
                       "rules.repair_time=600",
                       "station.robots=4",
                       "station.half=1",
                       "station.extra_half=1",
                       "simulator.team_size=3",
                       "simulator.spares=1",
                       "supervisor.heartbeat_timeout=3",
                       "supervisor.start_timeout=30"};
  sim::MatchSetup setup = sim::MatchSetup::of({"msl", "default", "idle", {{}, settings}, "ideal"});
  setup.sides[1].simulator.team_size = setup.sides[1].simulator.spares = 0;
  setup.seed = seed;
  setup.lockstep = setup.refereed = false;
  setup.percepts = true;
  setup.bus = support::unique_bus();
  return setup;
}

Words command_line_of(pid_t process) {
  std::istringstream text{support::read_file(fmt::format("/proc/{}/cmdline", process))};
  Words words;
  for (std::string word; std::getline(text, word, '\0');) words.push_back(word);
  return words;
}

}  // namespace

TournamentField::TournamentField(std::uint64_t seed) : setup_{small_match(seed)} {
  for (int number = 1; number <= robots; ++number) {
    Robot& robot = robots_[number];
    robot.command = command_line_of(supervisor(number).holder().value());
    robot.line.emplace(catalogue(),
                       msgbus::Claim::take_tool(setup_.bus, static_cast<msgbus::RobotId>(number)));
    robot.line->node().every(std::chrono::milliseconds{100}, [&robot](msgbus::Time) {
      robot.line->node().ask<msg::RobotStatus>(
          [&robot](const msgbus::Answer<msg::RobotStatus>& status, msgbus::Time) {
            if (status.value && robot.is_on) robot.game = status.value->game();
          });
    });
  }
  station_command_ = oranje({"base", "--refbox", box_.address(), "--bus", setup_.bus});
  for (const std::string& word : robots_[1].command) {
    if (word.starts_with("--config=") || word.starts_with("--set=")) station_command_.push_back(word);
  }
  station_command_.push_back("--set=station.match_file=" + (scratch_ / "match.json").string());
  start_station();
}

TournamentField::~TournamentField() {
  station_.reset();
  robots_.clear();
  msgbus::sweep_abandoned_places(setup_.bus);
}

msgbus::Place TournamentField::supervisor(int robot) const {
  return {setup_.bus, {static_cast<msgbus::RobotId>(robot), module_id::supervisor}};
}

void TournamentField::fail(const std::string& what) const {
  std::string robots_now;
  for (const auto& [number, robot] : robots_) {
    const msg::WorldState& world = match_.rig(number - 1).world.state();
    robots_now += fmt::format("{} is at {:.1f} {:.1f}, believes {:.1f} {:.1f}{}, and has {}\n", number,
                              place(number).x, place(number).y, world.pose().x(), world.pose().y(),
                              world.localised() ? "" : " (lost)", robot.game.ShortDebugString());
  }
  throw std::runtime_error{
      fmt::format("{}\n{}{}{}", what, story_, robots_now, station_ ? station_->errors() : "")};
}

void TournamentField::step() {
  match_.step();
  for (Json& report : box_.take_reports()) report_ = std::move(report);
  for (auto& [number, robot] : robots_) {
    robot.line->poll();
    if (is_on_field(number) && !players.contains(number))
      fail(fmt::format("robot {} is on the field", number));
    const bool is_mirrored =
        sim::is_in_wrong_half(match_.rig(number - 1).world.state(), match_.scene().robots[number - 1]);
    if (std::exchange(robot.is_mirrored, is_mirrored) != is_mirrored)
      story_ +=
          fmt::format("{:.1f} robot {} is {}mirrored\n", match_.time(), number, is_mirrored ? "" : "not ");
    if (is_mirrored && is_in_play_ && robot.game.phase() == msg::GameState::PLAYING)
      fail(fmt::format("robot {} plays the wrong way", number));
  }
}

void TournamentField::await(const std::string& what, const std::function<bool()>& condition) {
  constexpr double longest_wait = 40;
  for (const double end = match_.time() + longest_wait; !condition(); step()) {
    if (match_.time() > end) fail("waited in vain until " + what);
  }
}

void TournamentField::run_for(double seconds) {
  for (const double end = match_.time() + seconds; match_.time() < end;) step();
}

void TournamentField::call(const std::string& name, const std::string& target, int robot) {
  story_ += fmt::format("{:.1f} {} {}\n", match_.time(), name, robot != 0 ? std::to_string(robot) : "");
  if (name == "START" || name == "STOP") is_in_play_ = name == "START";
  if (name == "KICKOFF" || name == "DROP_BALL") match_.put_ball({});
  if (name == "PENALTY") match_.put_ball(field_.penalty_spot(target == box_.us ? End::their : End::own));
  if (!station_) return;
  const std::size_t heard = station_->errors().size();
  box_.send_bytes(box_.encode(name, target, robot));
  await("the station hears " + name,
        [&] { return station_->errors().find(name, heard) != std::string::npos; });
}

void TournamentField::reset_box() {
  call("RESET");
  box_.hang_up();
}

void TournamentField::change_ends() {
  match_.physics().turn_round();
  technical_corner_ = -technical_corner_;
}

void TournamentField::kill_station() {
  story_ += fmt::format("{:.1f} the station is killed\n", match_.time());
  station_->end_with(SIGKILL);
  station_.reset();
  box_.hang_up();
}

void TournamentField::start_station() {
  if (station_) return;
  station_.emplace(station_command_);
  await("the station connects", [&] { return box_.has_team(); });
  call("WELCOME", box_.us);
}

void TournamentField::switch_off(int robot) {
  story_ += fmt::format("{:.1f} robot {} is killed\n", match_.time(), robot);
  await("the robot runs", [&] { return game(robot).match() != 0; });
  ::kill(supervisor(robot).holder().value(), SIGKILL);
  robots_[robot].is_on = false;
  robots_[robot].game = {};
  await("its modules end", [&] {
    return std::ranges::none_of(
        std::array{module_id::supervisor, module_id::motion, module_id::world_model},
        [&](msgbus::ModuleId each) { return supervisor(robot).with_module(each).holder().has_value(); });
  });
  await("it stands", [&] { return match_.scene().robots[robot - 1].velocity.linear().norm() < 0.01; });
}

void TournamentField::switch_on(int robot) {
  if (std::exchange(robots_[robot].is_on, true)) return;
  story_ += fmt::format("{:.1f} robot {} is switched on\n", match_.time(), robot);
  robots_[robot].program.emplace(robots_[robot].command);
  const std::int64_t then = msgbus::to_ns(msgbus::monotonic_now());
  await("its world model runs", [&] { return match_.rig(robot - 1).world.state().time_ns() > then; });
}

void TournamentField::put_down(int robot) {
  const FieldPose pose = field_.parking_pose(robot).value();
  match_.physics().place_robot(robot - 1, technical_corner_.y < 0 ? pose : on_other_touch_line(pose));
}

bool TournamentField::is_localised(int robot) const {
  const msg::WorldState& world = match_.rig(robot - 1).world.state();
  return world.localised() && distance(pose_in<FieldFrame>(world.pose()).position, place(robot)) < 0.5;
}

int TournamentField::reported_players() const {
  return static_cast<int>(
      std::ranges::count_if(report_.value("robots", Json::array()), [&](const Json& robot) {
        const Json& pose = robot.at("pose");
        if (!players.contains(robot.at("id").get<int>()) || pose[0].is_null()) return false;
        const FieldPoint told{pose[1].get<double>(), -pose[0].get<double>()};
        const FieldPoint truth = place(robot.at("id").get<int>());
        return std::min(distance(told, truth), distance(-told, truth)) < 0.2;
      }));
}

bool TournamentField::is_in_technical_area(int robot) const {
  return field_.in_technical_area(technical_corner_, place(robot), -0.2);
}

bool TournamentField::is_by_the_line(int robot) const {
  return !is_on_field(robot) && field_.contains(place(robot), 0.75);
}

bool TournamentField::keeps_goal(int robot) const {
  const std::optional<msg::TeamPlan>& plan = match_.rig(robot - 1).plan;
  return plan && plan->role() == msg::TeamPlan::KEEPER && field_.in_penalty_area(End::own, place(robot));
}

}  // namespace oranje::system
