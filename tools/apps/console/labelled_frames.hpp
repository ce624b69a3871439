#pragma once

#include <filesystem>

#include "console/json.hpp"

namespace oranje::console {

/// Writes the next numbered picture in `folder` and its label file, as `oranje calibrate colours` reads them.
/// Each box is {"kind": "ball" or "obstacle", "cx", "cy", "w", "h"} in pixels. Returns the picture's path.
std::filesystem::path save_labelled_frame(const std::filesystem::path& folder, const std::string& jpeg,
                                          const Json& boxes);

}  // namespace oranje::console
