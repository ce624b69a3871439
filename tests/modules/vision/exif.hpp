#pragma once

#include <string>

namespace oranje::vision {

/// A JPEG file with an Exif orientation, which follows another APP1 segment as it does after some editors.
inline std::string with_orientation(std::string jpeg, int orientation) {
  using namespace std::string_literals;
  const std::string other = "\xFF\xE1\0\x10not Exif data\0"s;
  const std::string exif = "\xFF\xE1\0\x22"s + "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"s +
                           static_cast<char>(orientation) + std::string(6, '\0');
  return jpeg.insert(2, other + exif);
}

}  // namespace oranje::vision
