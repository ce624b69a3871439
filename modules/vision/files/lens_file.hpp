#pragma once

#include "oranje/base/robot.hpp"

namespace oranje::vision {

/// The settings with the lens, intrinsics and distortion of the YAML file that they name, if any.
/// Throws std::invalid_argument with the file, the line and the cause.
CameraSettings with_lens_file(CameraSettings camera);

}  // namespace oranje::vision
