#pragma once

#include "drivers/camera/camera.hpp"
#include "drivers/twins/board.hpp"
#include "drivers/twins/handler_board.hpp"
#include "msgbus/node.hpp"
#include "oranje/base/percepts.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/play.pb.h"
#include "oranje/messages/supervision.pb.h"
#include "oranje/messages/world.pb.h"
#include "simulator/match_setup.hpp"

namespace oranje::sim {

/// Most world states are never looked at, so one is parsed only when it is.
class LatestWorld {
 public:
  void hear(const std::string& bytes) { unparsed_ = bytes; }
  const msg::WorldState& state() const;
  msg::WorldState& edit() { return state_; }

 private:
  mutable std::string unparsed_;
  mutable msg::WorldState state_;
};

/// Where one robot's software meets the simulator.
struct Rig {
  Side side;
  int number;
  std::unique_ptr<drivers::Board> board;
  drivers::HandlerBoard handlers;
  std::optional<double> kick;
  bool lob = false;
  // What the robot last said, for scoring.
  LatestWorld world;
  std::optional<msg::TeamPlan> plan;
  int role_changes = 0;
  int kicks = 0;  ///< that met the ball

  /// Subscribes `observer` to what scoring needs.
  void observe_through(msgbus::Node& observer);
  void hear(const msg::TeamPlan& latest);
};

/// Hosts the robots' software. Robots are numbered as the rigs; times are seconds into the match.
class Stage {
 public:
  virtual ~Stage() = default;

  virtual void run_until(double time) = 0;
  virtual void command(std::size_t robot, const msg::RefereeCommand& command) = 0;

  // For a stage whose robots have cameras and a bus.
  /// True while the robots' clocks are ahead of the match, so that a frame would be stale when it came.
  virtual bool is_behind(double /*time*/) const { return false; }
  virtual void show(std::size_t /*robot*/, unsigned /*camera*/, const drivers::Picture& /*picture*/,
                    double /*captured*/) {}
  virtual void tell(std::size_t /*robot*/, const Percepts& /*percepts*/, double /*captured*/) {}
  virtual void log_truth(std::size_t /*robot*/, const msg::Truth& /*truth*/, double /*time*/) {}
  virtual std::uint64_t radio_bytes(Side /*side*/) const { return 0; }
};

msgbus::Event truth_event(const msg::Truth& truth, msgbus::Time time);

}  // namespace oranje::sim
