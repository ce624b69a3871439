#pragma once

#include "vision/files/opencv_plugin.hpp"

// The functions behind `OpenCv`.
namespace oranje::vision::plugin {

void decode(std::span<const std::uint8_t> file, int orientation, drivers::Picture& picture);
std::vector<std::uint8_t> draw(const drivers::Picture& picture, std::span<const Stroke> strokes);
std::vector<ImagePoint> find_corners(const drivers::Picture& picture, Board board);
FittedLens fit_lens(const BoardViews& views, bool is_fisheye);

}  // namespace oranje::vision::plugin
