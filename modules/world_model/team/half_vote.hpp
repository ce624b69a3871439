#pragma once

#include <map>
#include <optional>
#include <vector>

#include "world_model/pose/half_proof.hpp"

namespace oranje::world {

/// On a symmetric field: finds out from the ball and the team-mates whether this robot has the halves
/// swapped.
class HalfVote {
 public:
  struct Sight {
    FieldPoint position;
    std::optional<FieldPoint> ball;  ///< only if it was just seen
    double held_for = 0;             ///< seconds since the robot chose its half
    bool is_proven = true;           ///< otherwise the robot has no vote
  };
  /// Once a frame. `marked` are the robots in the team's colour that this one sees; opponents would mislead,
  /// since they stand at the team's own places, mirrored.
  Half count(const Sight& own, const std::vector<FieldPoint>& marked,
             const std::map<unsigned, Sight>& teammates);
  void forget() { accord_.clear(); }

 private:
  std::map<unsigned, double> accord_;  ///< 1 for the same half, -1 for the other
};

}  // namespace oranje::world
