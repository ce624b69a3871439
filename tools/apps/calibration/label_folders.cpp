#include "calibration/label_folders.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "calibration/label_classes.hpp"
#include "drivers/camera/folder_camera.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje::calibration {
namespace {

namespace fs = std::filesystem;

bool is_part_of_a_set(const fs::path& folder) {
  static const std::set<std::string> parts{"images", "labels",     "train",          "val",
                                           "valid",  "validation", "obj_train_data", "obj_valid_data"};
  const std::string name = in_lower_case(folder.filename());
  // Without a train/, these are frames that were kept apart to judge the result.
  std::error_code ignored;
  return parts.contains(name) || (name == "test" && exists(folder.parent_path() / "train", ignored));
}

std::vector<fs::path> images_if_any(const fs::path& folder) {
  try {
    return drivers::image_files_in(folder);
  } catch (const std::invalid_argument&) {
    return {};
  }
}

std::vector<fs::path> images_in_parts(const fs::path& set) {
  constexpr int deepest = 2;  // images/train/ or train/images/
  std::vector<fs::path> images;
  std::vector<fs::path> folders{set};
  for (int depth = 0; depth < deepest; ++depth) {
    for (const fs::path& folder : std::exchange(folders, {})) {
      std::error_code ignored;
      for (const auto& entry : fs::directory_iterator{folder, ignored}) {
        if (!is_part_of_a_set(entry.path())) continue;
        folders.push_back(entry.path());
        std::ranges::copy(images_if_any(entry.path()), std::back_inserter(images));
      }
    }
  }
  // The same frames give the same venue, however they were dealt out.
  std::ranges::sort(images, {}, [](const fs::path& image) { return std::pair{image.filename(), image}; });
  return images;
}

}  // namespace

std::vector<fs::path> images_of_set(const fs::path& folder) {
  const auto is_labelled = [](const fs::path& image) { return !label_file_of(image).empty(); };
  if (std::ranges::none_of(images_if_any(folder), is_labelled)) {
    if (std::vector<fs::path> images = images_in_parts(folder); !images.empty()) return images;
  }
  return drivers::image_files_in(folder);
}

fs::path label_file_of(const fs::path& image) {
  const fs::path beside = fs::path{image}.replace_extension(".txt");
  const fs::path folder = fs::absolute(image).lexically_normal().parent_path();
  const auto is_images = [](const fs::path& part) { return in_lower_case(part.filename()) == "images"; };
  std::vector<fs::path> places{beside.parent_path(), folder / "labels"};
  for (const char* labels : {"labels", "Labels"}) {
    if (is_images(folder)) places.push_back(folder.parent_path() / labels);
    if (is_images(folder.parent_path()))
      places.push_back(folder.parent_path().parent_path() / labels / folder.filename());
  }
  for (const fs::path& place : places) {
    std::error_code ignored;
    if (fs::path file = place / beside.filename(); exists(file, ignored)) return file;
  }
  return {};
}

fs::path class_list_for(const fs::path& labels, const fs::path& images) {
  for (const fs::path& start : {labels, images}) {
    for (fs::path folder = fs::absolute(start / "any").lexically_normal().parent_path();;
         folder = folder.parent_path()) {
      if (fs::path list = class_list_in(folder); !list.empty()) return list;
      if (!is_part_of_a_set(folder)) break;
    }
  }
  return {};
}

}  // namespace oranje::calibration
