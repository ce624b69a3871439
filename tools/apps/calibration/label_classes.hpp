#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

// What the class numbers in YOLO labels stand for. Each labelling tool lists their names in a file of its
// own.
namespace oranje::calibration {

enum class Thing : std::uint8_t { ball, robot, person, other };

struct LabelClasses {
  std::vector<Thing> things{Thing::ball, Thing::robot, Thing::person};  ///< by class; the rest are others
  bool has_keypoints = false;                                           ///< what follows a box is no outline
  std::string remark;  ///< what was made of the names that are not known, if there are any
};

/// The file in a folder that lists the classes; empty if there is none.
std::filesystem::path class_list_in(const std::filesystem::path& folder);

/// Throws std::invalid_argument, naming the file, if it is unreadable or no class is the ball.
LabelClasses read_class_list(const std::filesystem::path& file);

}  // namespace oranje::calibration
