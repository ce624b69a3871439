#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "calibration/label_classes.hpp"
#include "drivers/camera/camera.hpp"
#include "oranje/base/percepts.hpp"

namespace oranje::calibration {

constexpr std::size_t most_labelled_frames = 500;

struct Labels {
  std::vector<ImageBox> balls;
  std::vector<ImageBox> obstacles;
  std::vector<ImageBox> people;  ///< taught neither as robots nor as anything else
};

struct LabelledFrame {
  drivers::Picture picture;
  Labels labels;
};

/// A YOLO label file of boxes or outlines, for a picture of this size.
/// Throws std::invalid_argument with the file, the line and the cause.
Labels read_labels(const std::filesystem::path& file, int width, int height,
                   const LabelClasses& classes = {});

/// The images of a set that have a label file. One that has none, is unreadable or differs in size is left
/// out and described in `skipped`. Throws std::invalid_argument if none is left.
std::vector<LabelledFrame> read_labelled_frames(const std::filesystem::path& folder,
                                                std::vector<std::string>& skipped,
                                                const std::function<void(const std::string&)>& remark = {});

std::size_t count_of(std::span<const LabelledFrame> frames, std::vector<ImageBox> Labels::* kind);

/// Whether a point is in a box whose sides are multiplied by `scale`.
inline bool is_in(const ImageBox& box, ImagePoint point, double scale = 1) {
  return 2 * std::abs(point.x - box.centre.x) <= scale * box.width &&
         2 * std::abs(point.y - box.centre.y) <= scale * box.height;
}

inline bool is_in_any(const std::vector<ImageBox>& boxes, ImagePoint point, double scale = 1) {
  return std::ranges::any_of(boxes, [&](const ImageBox& box) { return is_in(box, point, scale); });
}

/// People draw boxes with some room to spare.
inline double ball_radius_in(const ImageBox& box) { return 0.4 * std::max(box.width, box.height); }

}  // namespace oranje::calibration
