#pragma once

#include <filesystem>
#include <vector>

// Where labelling tools put the images, the labels and the list of classes.
namespace oranje::calibration {

/// The images in a folder, or else in its images/, train/ and the like, by name.
/// Throws std::invalid_argument if there are none.
std::vector<std::filesystem::path> images_of_set(const std::filesystem::path& folder);

/// Beside the image or under labels/; empty if there is none.
std::filesystem::path label_file_of(const std::filesystem::path& image);

/// The nearest list within the set that these two folders are part of; empty if there is none.
std::filesystem::path class_list_for(const std::filesystem::path& labels,
                                     const std::filesystem::path& images);

}  // namespace oranje::calibration
