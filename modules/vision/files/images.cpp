#include "vision/files/images.hpp"

#include <fmt/format.h>
#include <libexif/exif-data.h>

#include <cstring>
#include <fstream>
#include <memory>

#include "drivers/camera/jpeg.hpp"
#include "vision/files/opencv_plugin.hpp"

namespace oranje::vision {
namespace {

std::vector<std::uint8_t> image_bytes(const std::filesystem::path& file) {
  std::error_code error;
  const std::uintmax_t size = file_size(file, error);
  if (error) throw std::invalid_argument{error.message()};
  if (size == 0) throw std::invalid_argument{"is empty"};
  if (size > largest_image_file)
    throw std::invalid_argument{fmt::format("is larger than {} MiB", largest_image_file >> 20)};
  std::vector<std::uint8_t> bytes(size);
  std::ifstream stream{file, std::ios::binary};
  if (!stream.read(reinterpret_cast<char*>(bytes.data()), static_cast<std::streamsize>(size)))
    throw std::invalid_argument{std::strerror(errno)};
  return bytes;
}

bool is_jpeg(std::span<const std::uint8_t> bytes) {
  return bytes.size() > 1 && bytes[0] == 0xFF && bytes[1] == 0xD8;
}

int orientation_in(std::span<const std::uint8_t> bytes) {
  if (!is_jpeg(bytes)) return 1;
  const std::unique_ptr<ExifData, void (*)(ExifData*)> exif{
      exif_data_new_from_data(bytes.data(), static_cast<unsigned>(bytes.size())), exif_data_unref};
  const ExifEntry* tag = exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
  if (tag == nullptr || tag->format != EXIF_FORMAT_SHORT || tag->size < 2) return 1;
  const int orientation = exif_get_short(tag->data, exif_data_get_byte_order(exif.get()));
  return orientation >= 1 && orientation <= 8 ? orientation : 1;
}

}  // namespace

int orientation_of(const std::filesystem::path& file) {
  try {
    return orientation_in(image_bytes(file));
  } catch (const std::invalid_argument&) {
    return 1;
  }
}

drivers::Picture read_picture(const std::filesystem::path& file, Shown shown) {
  try {
    const std::vector<std::uint8_t> bytes = image_bytes(file);
    drivers::Picture picture;
    if (!is_jpeg(bytes)) {
      opencv().decode(bytes, shown == Shown::upright ? 0 : 1, picture);
      return picture;
    }
    // Unlike OpenCV this refuses a damaged file. But its pixels share their colour in pairs, and cannot be
    // turned.
    drivers::decode_jpeg(bytes, picture);
    if (const int orientation = orientation_in(bytes); orientation != 1 && shown == Shown::upright)
      opencv().decode(bytes, orientation, picture);
    return picture;
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument{fmt::format("{}: {}", file.string(), error.what())};
  }
}

}  // namespace oranje::vision
