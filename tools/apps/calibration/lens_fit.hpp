#pragma once

#include <filesystem>
#include <functional>

#include "oranje/base/robot.hpp"
#include "vision/files/opencv_plugin.hpp"

namespace oranje::calibration {

struct LensFit {
  CameraSettings camera;
  double error = 0;  ///< root mean square, in pixels
  std::size_t boards = 0;
  std::size_t unreadable = 0;
};

/// Fits a lens of the kind that `camera` names to a folder of chessboard pictures, by Zhang's method (2000).
/// `tell` gets a line about each picture. Throws std::invalid_argument if they do not settle a lens.
LensFit fit_lens(const std::filesystem::path& folder, vision::Board board, CameraSettings camera,
                 const std::function<void(const std::string&)>& tell);

/// A settings file with only the lens, as this section.
std::string lens_settings_file(const CameraSettings& camera, std::string_view section);

}  // namespace oranje::calibration
