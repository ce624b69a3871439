#pragma once

#include "world_model/pose/self_locator.hpp"

namespace oranje::world {

/// Whether a pose is the right one of the two that look alike.
enum class Half : std::uint8_t { open, right, swapped };

/// On a symmetric field: what a robot can tell about its half without its team.
class HalfProof {
 public:
  /// Where the robot was, give or take, when its odometry read `wheels`.
  struct Claim {
    FieldPose pose;
    OdometryPose wheels;
    double reach = 0;  ///< m
    double turn = 0;   ///< rad
  };
  explicit HalfProof(const Field& field) : field_{field} {}

  /// The earlier of two claims counts first.
  void add(const Claim& claim) { claims_.push_back(claim); }
  void change_ends();
  void hear_referee(bool playing, bool lining_up_for_kickoff);
  /// The robot stands there and knows its half, so all that came before is void.
  void reset(const OdometryPose& wheels);
  /// Once a frame while the half is open.
  Half judge(const Standpoint& here, const Belief& belief);

 private:
  const Field& field_;
  std::vector<Claim> claims_;
  OdometryPose put_down_;  ///< as far as the wheels know
  bool has_played_ = false;
  bool at_kickoff_ = false;
  int fitting_frames_ = 0;
  std::uint32_t lineage_ = 0;
};

}  // namespace oranje::world
