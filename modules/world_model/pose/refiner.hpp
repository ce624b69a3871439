#pragma once

#include "world_model/pose/evidence.hpp"

namespace oranje::world {

struct Refinement {
  PoseEstimate estimate;
  /// The edge points and goals alone. Landmarks are left out, because they are shared as they were measured.
  Fix fix;
  /// Log-likelihood of the frame and the prior at the result; 0 is a perfect fit.
  double fit = 0;
  /// The same, less what a wide prior pays for fitting so much.
  double marginal_fit = 0;
  /// Share of the evidence that the result does not explain.
  double unexplained = 0;
  /// The same, beyond the share that is stray in any frame.
  double misfit = 0;
  /// By which the rays ahead, as x, and those to the left, as y, dip more than was thought.
  RobotPoint tilt;
  /// How far the result lies from the prior, in its sigmas squared.
  double surprise = 0;
};

/// Moves a pose to where a frame fits the field best: Gauss-Newton with weights that shut out outliers
/// as it closes in. The camera's shake is solved for with the pose, since it bends all points together.
class Refiner {
 public:
  Refiner(const FieldMap& map, const Config& settings) : map_{map}, settings_{settings} {}
  Refinement refine(const PoseEstimate& prior, const Evidence& evidence) const;

  double stray_share = 0;

 private:
  const FieldMap& map_;
  const Config& settings_;
};

}  // namespace oranje::world
