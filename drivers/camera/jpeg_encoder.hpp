#pragma once

#include "drivers/camera/camera.hpp"

namespace drivers {

/// A JPEG file that keeps all the frame's colour samples. `quality` is from 1 to 100.
std::string encode_jpeg(const Frame& frame, int quality);

}  // namespace drivers
