#pragma once

#include "oranje/base/field.hpp"
#include "oranje/base/random.hpp"
#include "simulator/ground_truth.hpp"

// What a hall holds besides the players and their ball.
namespace oranje::sim {

/// Somewhere beside the field, or at its wall.
FieldPoint place_for_false_ball(const Field& field, Random& random);

/// A referee on foot, who stays a few metres from the ball and walks into nothing.
class Walker {
 public:
  /// Clear of everything, if there is such a place.
  static FieldPoint place_to_stand(const GroundTruth& scene, const Field& field, Random& random);
  FieldPoint velocity(FieldPoint own, const GroundTruth& scene, const Field& field, double now,
                      Random& random);

 private:
  FieldPoint goal_;
  double next_choice_ = 0;
};

}  // namespace oranje::sim
