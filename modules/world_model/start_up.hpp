#pragma once

#include "drivers/memo.hpp"
#include "oranje/messages/module.hpp"
#include "oranje/messages/world.pb.h"
#include "world_model/world.hpp"

namespace oranje::world {

/// Gives a robot that is switched on its first pose: its start pose, or on a symmetric field the one that it
/// stored before. Times are the world's.
class StartUp {
 public:
  StartUp(ModuleContext& context, const Config& settings, World& world);

  /// The first odometry says that the wheels have not turned yet.
  void on_unmoved_wheels(World& world, double now);
  /// The pose has come from a better source.
  void dismiss() { is_dismissed_ = true; }
  /// Call after each change to the world.
  void follow(World& world, double now);

 private:
  std::optional<PoseEstimate> start_pose(const Field& field) const;
  void recall(World& world, double now);
  void catch_up_with_ends(World& world, double now);
  void store(const Standpoint& here);

  const Config& settings_;
  const msg::GameState& game_;
  int robot_;
  Time started_;
  std::unique_ptr<drivers::Memo> memo_;
  msg::StoredPose found_;    ///< at the start
  msg::StoredPose written_;  ///< since
  std::deque<HalfProof::Claim> guesses_;
  std::optional<unsigned> earlier_changes_;  ///< of ends, once the robot has been told of any, or of a match
  int tables_side_ = 0;                      ///< the sign of y that it was told then
  bool is_dismissed_ = false;
};

}  // namespace oranje::world
