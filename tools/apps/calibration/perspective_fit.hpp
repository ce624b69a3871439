#pragma once

#include <span>

#include "calibration/labels.hpp"
#include "vision/settings.hpp"

namespace oranje::calibration {

/// How well a camera explains the sizes of labelled things, given where they stand in the picture.
struct PerspectiveFit {
  CameraSettings camera;
  double misfit = 0;          ///< under 1 if most sizes are right to a fifth
  double obstacle_width = 0;  ///< m
};

PerspectiveFit check_perspective(std::span<const LabelledFrame> frames, const vision::Config& settings);
/// The lens, field of view, pitch and height that fit best. It is rough: good for sizes, not for positions.
PerspectiveFit fit_perspective(std::span<const LabelledFrame> frames, const vision::Config& settings);

}  // namespace oranje::calibration
