#pragma once

#include <deque>
#include <memory>

#include "msgbus/lockstep/lockstep_bus.hpp"
#include "simulator/stage.hpp"

namespace oranje::sim {

/// Runs every module of every robot in this thread, on a virtual clock.
class LockstepStage : public Stage {
 public:
  LockstepStage(const MatchSetup& setup, std::deque<Rig>& rigs);
  ~LockstepStage() override;
  LockstepStage(const LockstepStage&) = delete;
  LockstepStage& operator=(const LockstepStage&) = delete;

  void run_until(double time) override;
  void show(std::size_t robot, unsigned camera, const drivers::Picture& picture, double captured) override;
  void tell(std::size_t robot, const Percepts& percepts, double captured) override;
  void command(std::size_t robot, const msg::RefereeCommand& command) override;
  void log_truth(std::size_t robot, const msg::Truth& truth, double time) override;
  std::uint64_t radio_bytes(Side side) const override { return buses_[index_of(side)]->radio_bytes(); }

  // For scenarios.
  /// Those that the robot's settings give it, from the supervisor on.
  std::vector<msgbus::ModuleId> modules(std::size_t robot) const;
  bool is_running(std::size_t robot, msgbus::ModuleId module) const;
  void set_camera_working(std::size_t robot, bool working);
  void set_radio_working(std::size_t robot, bool working);
  void kill(std::size_t robot, msgbus::ModuleId module);
  void start(std::size_t robot, msgbus::ModuleId module);
  /// A tool's place on the robot's bus.
  msgbus::Node& observer(std::size_t robot);

 private:
  struct Robot;

  const MatchSetup& setup_;
  std::array<std::unique_ptr<msgbus::LockstepBus>, 2> buses_;
  std::vector<std::unique_ptr<Robot>> robots_;
};

}  // namespace oranje::sim
