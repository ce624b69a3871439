#pragma once

#include "chaos/verdict.hpp"
#include "oranje/messages/world.pb.h"
#include "simulator/ground_truth.hpp"

namespace oranje::chaos {

/// Holds what a robot believes of its pose, and how it then moves, against the truth.
class PoseWatch {
 public:
  PoseWatch(std::string robot, double slack, Verdict& verdict)
      : robot_{std::move(robot)}, slack_{slack}, verdict_{verdict} {}

  /// Call each step. `world` is null while the robot says nothing.
  void watch(const msg::WorldState* world, const sim::TrueRobot& truth, bool knows_of_ends);
  /// New player skills know nothing of their predecessor's search.
  void allow_new_search() { travelled_ = 0; }
  double lost_for() const { return verdict_.now - localised_at_; }

 private:
  void watch_search(bool is_lost, double speed, double elapsed);

  std::string robot_;
  double slack_;
  Verdict& verdict_;
  double watched_at_ = 0;
  double localised_at_ = 0;
  double lost_at_ = 0;
  double right_at_ = 0;
  double travelled_ = 0;
  bool has_violated_ = false;
};

}  // namespace oranje::chaos
