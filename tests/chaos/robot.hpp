#pragma once

#include <filesystem>
#include <optional>

#include "chaos/pose_watch.hpp"
#include "chaos/wheel_watch.hpp"
#include "drivers/camera/shared_frames.hpp"
#include "drivers/twins/board.hpp"
#include "drivers/twins/handler_board.hpp"
#include "emulators/pseudo_terminal.hpp"
#include "host/child_process.hpp"
#include "host/settings_files.hpp"
#include "msgbus/sysv/endpoint.hpp"
#include "oranje/messages/play.pb.h"
#include "oranje/messages/supervision.pb.h"
#include "simulator/settings.hpp"

namespace oranje::chaos {

constexpr const char* bus = "chaos";
constexpr int clock_gap_seconds = 140;

struct Setup {
  std::uint64_t seed = 1;
  std::string league = "classic";
  double duration = 60;
  double slack = 0.1;
  bool sabotage = false;
  Words only;  ///< the faults to deal; empty for all
  std::filesystem::path folder;

  bool is_msl() const { return league == "msl"; }
  std::filesystem::path key() const { return folder / "team.key"; }
  std::filesystem::path journal() const { return folder / "orders.txt"; }
  SettingsSources sources() const;
};

/// One robot's computer, with a network, clocks and a disk of its own, and the hardware that it is wired to.
class Robot {
 public:
  Robot(const Setup& setup, const sim::Config& settings, int number, Verdict& verdict);

  int number() const { return number_; }
  std::string name() const { return "robot " + std::to_string(number_); }
  std::filesystem::path network_namespace() const { return folder_ / "network"; }

  /// Starts `oranje run`, unless it is running.
  void start();
  void shut_down();
  /// 0 if it is not running.
  pid_t supervisor() const { return supervisor_ ? supervisor_->pid() : 0; }
  void serve(double seconds);
  Twist take_motion(double seconds) {
    const drivers::Velocity motion = board_->take_motion(seconds);
    return {motion.forward, motion.turn, motion.left};
  }
  drivers::HandlerBoard handlers;
  /// The kicker's bytes.
  std::string take_kicks() { return kicker_.take_all(); }
  void show(const drivers::Picture& picture, msgbus::Time captured);
  /// Orders go by the network, which allows for the robot's own clock.
  void tell_pose(msgbus::Node& station, const FieldPose& truth) const;
  /// Null if the robot has not said lately.
  const msg::WorldState* world() const { return verdict_.now - world_heard_ < 0.3 ? &world_ : nullptr; }

  // Faults.
  void kill(msgbus::ModuleId module);
  void freeze(msgbus::ModuleId module);
  void thaw(msgbus::ModuleId module);
  /// Kills every process. The monotonic clock then reads this much more than the run's.
  void cut_power(int next_clock_offset);
  void set_wall_clock(std::int64_t offset_seconds);
  /// Returns true if the queue is full.
  bool flood(msgbus::ModuleId module);
  void fill_disk();
  void free_disk();
  /// It holds until `release`, or until the supervisor ends.
  void give_stop_order(msgbus::Node& station);
  void release() {
    ++releases_;
    is_held_ = false;
  }
  /// It stays in the robot's own settings file until the next start.
  void save_typo();
  void set_stop_switch(bool pressed);
  void power_cycle_motors();
  bool blind = false;  ///< no frames come
  bool blank = false;  ///< they show nothing

  /// What it is that keeps the robot from being whole; empty if nothing does.
  std::string ailment() const;
  const msg::RobotStatus& status() const { return status_; }
  /// Null unless the robot has published one since `since`.
  const msg::TeamPlan* plan_since(double since) const { return planned_ > since ? &plan_ : nullptr; }
  std::vector<std::filesystem::path> closed_logs() const;

  WheelWatch wheels;
  PoseWatch pose;

 private:
  struct Victim {
    pid_t pid = 0;
    bool frozen = false;
  };
  msgbus::Place place(msgbus::ModuleId module) const;
  void strike(msgbus::ModuleId module, int signal);
  void watch_victims();
  void ask_for_status();

  const Setup& setup_;
  int number_;
  Verdict& verdict_;
  std::filesystem::path folder_;
  int clock_offset_;
  sim::PseudoTerminal cable_;
  std::unique_ptr<drivers::Board> board_;
  sim::PseudoTerminal handler_cable_;
  drivers::Fifo kicker_;
  msgbus::Endpoint observer_;
  drivers::SharedFrames camera_;
  msgbus::Outbox flooder_;
  std::optional<ChildProcess> supervisor_;
  std::map<msgbus::ModuleId, Victim> victims_;
  msg::RobotStatus status_;
  double status_asked_ = -1;
  double struck_ = 0;
  msg::TeamPlan plan_;
  double planned_ = 0;
  msg::WorldState world_;
  double world_heard_ = -1;
  unsigned releases_ = 0;
  bool is_held_ = false;
  bool switch_has_tripped_ = false;
};

}  // namespace oranje::chaos
