#pragma once

#include "oranje/messages/world.pb.h"
#include "world_model/team/report.hpp"

namespace oranje::world {

void fill(msg::PoseSpread* message, const Matrix3d& matrix);
/// Empty unless the pose is finite and the covariance is one.
std::optional<PoseEstimate> estimate_in(const msg::Pose& pose, const msg::PoseSpread& spread);

msg::TeamReport to_message(const Report& report);
/// `made` is when the report was made, on the receiver's clock. Whatever is not finite, or has no
/// valid uncertainty, is left out, so that one faulty team-mate cannot spoil the others' filters.
Report from_message(const msg::TeamReport& message, double made);

}  // namespace oranje::world
