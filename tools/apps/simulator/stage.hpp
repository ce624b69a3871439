#pragma once

#include <array>
#include <filesystem>
#include <optional>

#include "drivers/camera/camera.hpp"
#include "drivers/twins/board.hpp"
#include "host/settings_files.hpp"
#include "msgbus/lockstep/lockstep_bus.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/percepts.pb.h"
#include "oranje/messages/play.pb.h"
#include "oranje/messages/supervision.pb.h"
#include "oranje/messages/world.pb.h"
#include "simulator/ground_truth.hpp"
#include "simulator/settings.hpp"

namespace oranje::sim {

struct MatchSetup {
  /// Home's settings also describe the world: field, bodies, faults and rules.
  std::array<Config, 2> sides;
  /// What gives those settings to a process.
  std::array<SettingsSources, 2> sources;
  std::uint64_t seed = 1;
  bool lockstep = true;
  bool percepts = false;  ///< noisy detections instead of rendered frames
  bool refereed = true;
  /// A scenario's robots, by side and in the home team's frame. They start there, and are told so.
  std::optional<std::array<std::vector<FieldPose>, 2>> start_poses;
  std::optional<double> half_time;  ///< under today's rules
  std::string refbox;               ///< HOST:PORT of a box that makes the calls
  /// Real processes know only the loss.
  msgbus::RadioFaults radio;
  /// Lockstep only: robot n's clock is n - 1 times this far ahead.
  msgbus::Duration clock_skew{};
  std::string bus = "oranje";
  std::filesystem::path log_folder;

  /// Lays `user`'s settings over the league's, its robot's, the simulated venue's and each team's.
  /// Throws std::invalid_argument for settings with which no match can be played.
  static MatchSetup of(const std::string& league, const std::string& home, const std::string& away,
                       const SettingsSources& user = {});
  /// Each side attacks the goal of the other colour.
  void swap_ends();
  /// Players and spares.
  int robots_of(Side side) const;
  std::filesystem::path log_path(Side side, int number) const;
};

std::string log_name(Side side, int number);

/// Most world states are never looked at, so one is parsed only when it is.
class LatestWorld {
 public:
  void hear(const std::string& bytes) { unparsed_ = bytes; }
  const msg::WorldState& state() const;

 private:
  mutable std::string unparsed_;
  mutable msg::WorldState state_;
};

/// Where one robot's software meets the simulator.
struct Rig {
  Side side;
  int number;
  std::unique_ptr<drivers::Board> board;
  std::optional<double> kick;
  bool lob = false;
  // What the robot last said, for scoring.
  LatestWorld world;
  std::optional<msg::TeamPlan> plan;
  int role_changes = 0;
  int kicks = 0;  ///< that met the ball

  /// Subscribes `observer` to what scoring needs.
  void observe_through(msgbus::Node& observer);
};

/// Hosts the robots' software. Robots are numbered as the rigs; times are seconds into the match.
class Stage {
 public:
  virtual ~Stage() = default;

  virtual void run_until(double time) = 0;
  /// True while the robots' clocks are ahead of the match, so that a frame would be stale when it came.
  virtual bool is_behind(double time) const = 0;
  virtual void show(std::size_t robot, const drivers::Picture& picture, double captured) = 0;
  virtual void tell(std::size_t robot, msg::Percepts percepts, double captured) = 0;
  virtual void command(std::size_t robot, const msg::RefereeCommand& command) = 0;
  virtual void log_truth(std::size_t robot, const msg::Truth& truth, double time) = 0;
  virtual std::uint64_t radio_bytes(Side side) const = 0;
};

msgbus::Event truth_event(const msg::Truth& truth, msgbus::Time time);

}  // namespace oranje::sim
