#pragma once

#include <filesystem>

#include "drivers/camera/camera.hpp"

namespace oranje::vision {

constexpr std::uintmax_t largest_image_file = 64 << 20;

/// Upright is as viewers and labelling tools show a picture, which follow its Exif tag.
enum class Shown : bool { upright, as_stored };

/// A JPEG, PNG, BMP or PPM file. Throws std::invalid_argument, naming it, if it is unreadable, empty or huge.
drivers::Picture read_picture(const std::filesystem::path& file, Shown shown = Shown::upright);

/// A JPEG file's Exif orientation, from 1 to 8. It is 1, upright, for any other file.
int orientation_of(const std::filesystem::path& file);

}  // namespace oranje::vision
