#pragma once

#include "vision/files/opencv_plugin.hpp"
#include "vision/find/scanned_frame.hpp"

namespace oranje::vision {

/// What to draw over a frame to show what was seen in it.
std::vector<Stroke> overlay_of(const ScannedFrame& scanned, const Percepts& percepts);

}  // namespace oranje::vision
