#pragma once

#include "oranje/base/random.hpp"
#include "world_model/pose/evidence.hpp"

namespace oranje::world {

/// Roughly where the robot may be, from one frame alone: the best `wanted` distinct poses of `samples` random
/// ones. Samples are drawn from the evidence, so that each already explains a part of it. As in Utz and
/// others (2002), a sample weighs more the nearer its points fall to the field's edges.
std::vector<FieldPose> search_poses(const FieldMap& map, const Evidence& evidence, int samples,
                                    std::size_t wanted, Random& random);

/// Near enough to be the same hypothesis.
bool is_same_place(const FieldPose& a, const FieldPose& b);
/// The pose from which the lines and walls look the same.
inline FieldPose mirrored(const FieldPose& pose) { return {-pose.position, wrap_angle(pose.heading + pi)}; }

}  // namespace oranje::world
