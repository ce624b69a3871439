#include "chaos/robot.hpp"

#include <fmt/format.h>

#include <csignal>
#include <fstream>

#include "chaos/environment.hpp"
#include "chaos/hub.hpp"
#include "chaos/sandbox.hpp"
#include "drivers/twins/odrive_board.hpp"
#include "host/program.hpp"
#include "oranje/base/device.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/devices.pb.h"

namespace oranje::chaos {
namespace {

namespace fs = std::filesystem;

/// How long the wheels may turn without each. Each module between it and the board may pass on a command
/// that is up to motion.command_lifetime old. A blind robot that ramps is still braking for that long.
const std::map<msgbus::ModuleId, double> wheel_limits{
    {module_id::motion, 1},         {module_id::player_skills, 0.2}, {module_id::world_model, 0.4},
    {module_id::team_skills, 0.45}, {module_id::supervisor, 1},      {module_id::vision, 1.35}};
/// The driver hears of the error with the next heartbeat. The controllers have stopped by themselves.
constexpr double stop_switch_limit = 0.2;

constexpr const char* always_lost_and_hasty =
    "world_model.lost_sigma = 0.01\nlost = {distance = 20, speed = 1}";

fs::path made_folder(const fs::path& folder) {
  create_directories(folder);
  return folder;
}

}  // namespace

SettingsSources Setup::sources() const {
  const std::string probe = beside_this_program("chaos_probe");
  SettingsSources sources{
      {"leagues/" + league, is_msl() ? "robots/msl" : "robots/scout", "venues/simulator", "teams/default"},
      {"simulator.team_size=3",
       "supervisor.modules=motion,kicker,vision,world_model,player_skills,team_skills",
       "programs.extra1=" + probe, "programs.extra2=" + probe, "supervisor.log_quota=30",
       std::string{"network.interface="} + team_interface, "network.key_file=" + key().string()}};
  if (sabotage) sources.assignments.emplace_back("player_skills.blind_time=10");
  return sources;
}

Robot::Robot(const Setup& setup, const sim::Config& settings, int number, Verdict& verdict)
    : wheels{"robot " + std::to_string(number), settings.motion.driver, setup.slack, verdict},
      pose{"robot " + std::to_string(number), setup.slack, verdict},
      setup_{setup},
      number_{number},
      verdict_{verdict},
      folder_{made_folder(setup.folder / fmt::format("robot{}", number))},
      clock_offset_{number * clock_gap_seconds},
      board_{registry().make<drivers::Board>(settings.motion.driver, Device{settings})},
      kicker_{drivers::Fifo::make(folder_ / "kicker")},
      observer_{catalogue(), claim_or_refuse(place(msgbus::first_tool), "the observer")},
      camera_{folder_ / "frames", settings.simulator.image_width, settings.simulator.image_height},
      flooder_{bus, static_cast<msgbus::RobotId>(number)} {
  std::ofstream{network_namespace()}.close();
  execute({"unshare", "--net=" + network_namespace().string(), "true"});
  mount_memory_disk(folder_ / "disk", 40);
  std::ofstream{folder_ / "wall-clock"}.close();
  set_wall_clock(clock_offset_);
  observer_.node().subscribe<msg::TeamPlan>([this](const msg::TeamPlan& plan, msgbus::Time) {
    plan_ = plan;
    planned_ = verdict_.now;
  });
  observer_.node().subscribe<msg::WorldState>([this](const msg::WorldState& world, msgbus::Time) {
    world_ = world;
    world_heard_ = verdict_.now;
  });
  observer_.node().every(std::chrono::milliseconds{200}, [this](msgbus::Time) { ask_for_status(); });
}

msgbus::Place Robot::place(msgbus::ModuleId module) const {
  return {bus, {static_cast<msgbus::RobotId>(number_), module}};
}

void Robot::start() {
  if (supervisor_) return;
  Words command{"/usr/bin/env",
                "unshare",
                "--time",
                fmt::format("--monotonic={}", clock_offset_),
                "nsenter",
                "--time=/proc/self/ns/time_for_children",
                "--net=" + network_namespace().string(),
                "env",
                "LD_PRELOAD=libchaos_wall_clock.so",
                "LD_LIBRARY_PATH=" + beside_this_program("").string(),
                fmt::format("{}={}", wall_clock_variable, (folder_ / "wall-clock").string()),
                fmt::format("{}={}", journal_variable, setup_.journal().string())};
  SettingsSources sources = setup_.sources();
  sources.configs.push_back(folder_ / "mine.toml");
  std::ofstream{sources.configs.back()} << (setup_.sabotage && number_ == 1 ? always_lost_and_hasty : "");
  sources.assignments.insert(
      sources.assignments.end(),
      {"motion.port=" + cable_.device(), "kicker.driver=fifo", "kicker.port=" + (folder_ / "kicker").string(),
       "vision.source=" + (folder_ / "frames").string(),
       "supervisor.pose_file=" + (folder_ / "pose").string()});
  if (setup_.is_msl()) sources.assignments.push_back("handlers.port=" + handler_cable_.device());
  if (setup_.sabotage) command.push_back(fmt::format("{}=1", sabotage_variable));
  command.insert(command.end(), {beside_this_program("../../bin/oranje"), "run", "--bus", bus, "--robot",
                                 std::to_string(number_), "--log", folder_ / "disk/logs/"});
  for (const std::string& argument : sources.as_arguments()) command.push_back(argument);
  supervisor_.emplace(command, ChildProcess::Redirects{folder_ / "text.log", folder_ / "text.log"});
}

void Robot::shut_down() {
  victims_[module_id::supervisor] = {supervisor()};
  if (supervisor_) supervisor_->ask_to_stop();
}

void Robot::serve(double seconds) {
  const std::string bytes = cable_.read();
  cable_.write(board_->receive(bytes, seconds));
  handler_cable_.write(handlers.receive(handler_cable_.read(), seconds));
  watch_victims();
  wheels.set_cut("camera", blind, wheel_limits.at(module_id::vision));
  wheels.set_cut("leave to move, by a Stop order", is_held_, 0);
  wheels.set_cut("the stop switch", switch_has_tripped_, stop_switch_limit);
  wheels.listen(bytes);
  observer_.poll();
  const std::optional<Exit> exit = supervisor_ ? supervisor_->poll() : std::nullopt;
  if (!exit) return;
  const auto victim = victims_.find(module_id::supervisor);
  if (victim == victims_.end() || victim->second.pid != supervisor() || exit->status != 0)
    verdict_.violate(Check::recovery, fmt::format("the supervisor of {} {}", name(), exit->describe()));
  supervisor_.reset();
  release();
}

// A module is out of action until it is thawed, or another process has its place.
void Robot::watch_victims() {
  std::erase_if(victims_, [this](const auto& entry) {
    const pid_t holder = place(entry.first).holder().value_or(0);
    return holder != 0 && holder != entry.second.pid;
  });
  for (const auto& [module, limit] : wheel_limits)
    wheels.set_cut(catalogue().module_name(module), victims_.contains(module), limit);
  if (victims_.contains(module_id::player_skills)) pose.allow_new_search();
  const auto supervisor = victims_.find(module_id::supervisor);
  if (supervisor != victims_.end() && !supervisor->second.frozen) pose.allow_new_search();
  wheels.set_cut("supervisor for good", supervisor != victims_.end() && !supervisor->second.frozen, 0);
}

void Robot::show(const drivers::Picture& picture, msgbus::Time captured) {
  if (blind) return;
  drivers::Picture shown = picture;
  if (blank) std::ranges::fill(shown.bytes, 128);
  camera_.put(shown, captured + std::chrono::seconds{clock_offset_});
}

void Robot::tell_pose(msgbus::Node& station, const FieldPose& truth) const {
  msg::SetPose order;
  fill(order.mutable_pose(), truth);
  station.order(order, {}, {.to = {static_cast<msgbus::RobotId>(number_), module_id::world_model}});
}

void Robot::give_stop_order(msgbus::Node& station) {
  const auto on_report = [this, given = releases_](const msgbus::OrderReport& report, msgbus::Time) {
    if (report.state != msgbus::OrderState::done || given != releases_) return;
    is_held_ = true;
    verdict_.count("run/stop_orders_obeyed");
  };
  station.order(msg::Stop{}, on_report, {.to = {static_cast<msgbus::RobotId>(number_), module_id::motion}});
}

void Robot::save_typo() { std::ofstream{folder_ / "mine.toml"} << "motion.max_sped = 1"; }

void Robot::set_stop_switch(bool pressed) {
  dynamic_cast<drivers::OdriveBoard&>(*board_).set_stop_switch(pressed);
  switch_has_tripped_ = true;
}

void Robot::power_cycle_motors() {
  dynamic_cast<drivers::OdriveBoard&>(*board_).power_cycle();
  switch_has_tripped_ = false;
}

void Robot::strike(msgbus::ModuleId module, int signal) {
  const pid_t pid = module == module_id::supervisor ? supervisor() : place(module).holder().value_or(0);
  const bool is_dying =
      victims_.contains(module) && victims_.at(module).pid == pid && !victims_.at(module).frozen;
  if (pid == 0 || is_dying || ::kill(pid, signal) != 0) return;
  victims_[module] = {pid, signal == SIGSTOP};
  struck_ = verdict_.now;
  // A supervisor's death wakes its modules, so that they can end.
  if (module == module_id::supervisor && signal == SIGKILL)
    std::erase_if(victims_, [](const auto& entry) { return entry.second.frozen; });
}

void Robot::kill(msgbus::ModuleId module) { strike(module, SIGKILL); }
void Robot::freeze(msgbus::ModuleId module) { strike(module, SIGSTOP); }

void Robot::thaw(msgbus::ModuleId module) {
  const auto victim = victims_.find(module);
  if (victim == victims_.end() || !victim->second.frozen) return;
  if (::kill(victim->second.pid, SIGCONT) == 0) victims_.erase(victim);
}

void Robot::cut_power(int next_clock_offset) {
  // Frozen first, or it would restart the others.
  freeze(module_id::supervisor);
  for (const msgbus::ModuleInfo& module : catalogue().modules()) {
    if (module.id != module_id::supervisor) kill(module.id);
  }
  kill(module_id::supervisor);
  clock_offset_ = next_clock_offset;
}

void Robot::set_wall_clock(std::int64_t offset_seconds) {
  std::ofstream{folder_ / "wall-clock", std::ios::in | std::ios::binary}.write(
      reinterpret_cast<const char*>(&offset_seconds), sizeof offset_seconds);
}

bool Robot::flood(msgbus::ModuleId module) {
  constexpr int most_at_once = 40;
  msgbus::Envelope question;
  question.set_kind(msgbus::Envelope::QUESTION);
  question.set_topic(catalogue().topic_of(msg::RobotStatus::descriptor()).id);
  msgbus::set_sender(question, place(msgbus::last_tool).address());
  msgbus::set_receiver(question, module == msgbus::gateway_module
                                     ? msgbus::Address{max_robot_number, module_id::supervisor}
                                     : place(module).address());
  question.set_payload(std::string(1000, 'x'));
  for (int sent = 0; sent < most_at_once; ++sent) {
    if (flooder_.send(module, question, false)) continue;
    // Small ones take up the rest, so that nothing else fits.
    question.clear_payload();
    while (++sent < 2 * most_at_once && flooder_.send(module, question, false)) {
    }
    return true;
  }
  return false;
}

void Robot::fill_disk() {
  const std::string block(std::size_t{1} << 16U, 'x');
  std::ofstream filler{folder_ / "disk/filler", std::ios::app};
  while (filler << block << std::flush) {
  }
}

void Robot::free_disk() { remove(folder_ / "disk/filler"); }

void Robot::ask_for_status() {
  observer_.node().ask<msg::RobotStatus>(
      [this, asked = verdict_.now](const msgbus::Answer<msg::RobotStatus>& answer, msgbus::Time) {
        if (!answer.value) return;
        if (answer.value->base_station_lost() && !status_.base_station_lost())
          verdict_.count("run/base_station_lost");
        status_ = *answer.value;
        status_asked_ = asked;
      });
}

std::string Robot::ailment() const {
  if (!supervisor_ || status_asked_ <= struck_ || verdict_.now - status_asked_ > 1) return "gives no status";
  if (!victims_.empty()) return "has no new " + catalogue().module_name(victims_.begin()->first);
  for (const msg::RobotStatus::Module& module : status_.modules()) {
    if (module.name() != "sound" && module.state() != "running")
      return "has " + module.name() + ' ' + module.state();
  }
  return status_.link().up() ? "" : "has no team link";
}

std::vector<fs::path> Robot::closed_logs() const {
  std::error_code none_yet;
  std::vector<fs::path> logs{fs::directory_iterator{folder_ / "disk/logs", none_yet}, {}};
  std::ranges::sort(logs);
  if (supervisor_ && !logs.empty()) logs.pop_back();
  return logs;
}

}  // namespace oranje::chaos
