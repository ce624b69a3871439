#include "calibration/lens_fit.hpp"

#include <fmt/format.h>

#include <set>

#include "drivers/camera/folder_camera.hpp"
#include "host/settings_files.hpp"
#include "vision/files/images.hpp"
#include "vision/settings.hpp"

namespace oranje::calibration {
namespace {

constexpr std::size_t fewest_boards = 5;
constexpr std::size_t most_board_pictures = 100;
constexpr double largest_error_in_widths = 0.003;

// Only perspective tells a long lens far away from a short one close by.
bool is_tilted(const std::vector<ImagePoint>& corners, vision::Board board) {
  const ImagePoint a = corners.front();
  const ImagePoint b = corners[board.columns - 1];
  const ImagePoint c = corners[corners.size() - board.columns];
  const ImagePoint d = corners.back();
  const auto differ = [](double one, double other) { return std::abs(std::log(one / other)) > 0.05; };
  return differ(distance(a, b), distance(c, d)) || differ(distance(a, c), distance(b, d));
}

// Tags that differ mean that the camera was turned in the hand. Its lens turned with it.
vision::Shown way_to_show(const std::vector<std::filesystem::path>& files) {
  std::set<int> orientations;
  for (const std::filesystem::path& file : files) orientations.insert(vision::orientation_of(file));
  return orientations.size() > 1 ? vision::Shown::as_stored : vision::Shown::upright;
}

void add_view(const std::filesystem::path& file, vision::Shown shown, vision::BoardViews& views,
              const std::function<void(const std::string&)>& tell) {
  const drivers::Picture picture = vision::read_picture(file, shown);
  if (!views.corners.empty() && (picture.width != views.width || picture.height != views.height)) {
    throw std::invalid_argument{fmt::format("{}: is {} x {} pixels, but the first board's picture is {} x {}",
                                            file.string(), picture.width, picture.height, views.width,
                                            views.height)};
  }
  std::vector<ImagePoint> corners = vision::opencv().find_corners(picture, views.board);
  tell(file.string() + (corners.empty() ? ": no whole board" : ": board found"));
  const auto is_same_view = [&](const std::vector<ImagePoint>& other) {
    return distance(other.front(), corners.front()) + distance(other.back(), corners.back()) < 2;
  };
  if (corners.empty() || std::ranges::any_of(views.corners, is_same_view)) return;
  views.width = picture.width;
  views.height = picture.height;
  views.corners.push_back(std::move(corners));
}

}  // namespace

LensFit fit_lens(const std::filesystem::path& folder, vision::Board board, CameraSettings camera,
                 const std::function<void(const std::string&)>& tell) {
  const auto refusal = [&](const std::string& cause) {
    return std::invalid_argument{folder.string() + ": " + cause};
  };
  if (camera.lens == "mirror")
    throw std::invalid_argument{"a mirror is described by camera.mirror, and not by a chessboard"};
  const std::vector<std::filesystem::path> files = drivers::image_files_in(folder);
  if (files.size() > most_board_pictures)
    throw refusal(fmt::format("holds {} images; the most is {}", files.size(), most_board_pictures));

  const vision::Shown shown = way_to_show(files);
  if (shown == vision::Shown::as_stored) tell("the pictures' Exif orientations differ, so none is turned");
  vision::BoardViews views{board};
  std::size_t unreadable = 0;
  for (const std::filesystem::path& file : files) {
    try {
      add_view(file, shown, views, tell);
    } catch (const std::invalid_argument& error) {
      tell(fmt::format("skipped {}", error.what()));
      ++unreadable;
    }
  }
  if (views.corners.size() < fewest_boards) {
    throw refusal(fmt::format(
        "has {} different views of a board with {}x{} inner corners (--corners); at least {} are needed",
        views.corners.size(), board.columns, board.rows, fewest_boards));
  }
  if (std::ranges::count_if(views.corners, [&](const auto& corners) { return is_tilted(corners, board); }) <
      2)
    throw refusal("the board always faces the camera; tilt it in several directions");

  const vision::FittedLens lens = vision::opencv().fit_lens(views, camera.lens == "fisheye");
  if (lens.error > largest_error_in_widths * views.width || std::ranges::min(lens.intrinsics) <= 0) {
    throw refusal(
        fmt::format("the best {} lens is off by {:.1f} pixels; try the other --lens, or a flatter board",
                    camera.lens, lens.error));
  }
  camera.intrinsics = lens.intrinsics;
  camera.distortion = lens.distortion;
  return {camera, lens.error, views.corners.size(), unreadable};
}

std::string lens_settings_file(const CameraSettings& camera, std::string_view section) {
  return fmt::format(
      "# Written by 'oranje calibrate camera'.\nversion = {}\n\n[{}]\nlens = \"{}\"\ncalibration = "
      "\"\"\nintrinsics = [{:.8g}]\n"
      "distortion = [{:.8g}]\n",
      settings_format_version, section, camera.lens, fmt::join(camera.intrinsics, ", "),
      fmt::join(camera.distortion, ", "));
}

}  // namespace oranje::calibration
