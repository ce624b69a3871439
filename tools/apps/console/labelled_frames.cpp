#include "console/labelled_frames.hpp"

#include <fmt/format.h>

#include "calibration/labels.hpp"
#include "drivers/camera/jpeg.hpp"
#include "host/pending_file.hpp"
#include "oranje/base/detail/text.hpp"

namespace oranje::console {
namespace {

std::string label_line(const Json& box, const drivers::Picture& picture) {
  const std::string kind = box.at("kind");
  require_known("kind of box", kind, {"ball", "obstacle"});
  const auto extent = [&](const char* centre, const char* size, double side) {
    const double half = box.at(size).get<double>() / 2;
    const double low = std::clamp(box.at(centre).get<double>() - half, 0.0, side);
    const double high = std::clamp(box.at(centre).get<double>() + half, 0.0, side);
    if (high - low < 2) throw std::invalid_argument{"a box must cover two pixels of the picture each way"};
    return std::pair{(low + high) / 2 / side, (high - low) / side};
  };
  const auto [x, width] = extent("cx", "w", picture.width);
  const auto [y, height] = extent("cy", "h", picture.height);
  return fmt::format("{} {:.6f} {:.6f} {:.6f} {:.6f}\n", kind == "ball" ? 0 : 1, x, y, width, height);
}

}  // namespace

std::filesystem::path save_labelled_frame(const std::filesystem::path& folder, const std::string& jpeg,
                                          const Json& boxes) {
  constexpr std::size_t most_boxes = 100;
  if (!boxes.is_array() || boxes.size() > most_boxes)
    throw std::invalid_argument{fmt::format("a frame may have at most {} boxes", most_boxes)};
  drivers::Picture picture;
  drivers::decode_jpeg({reinterpret_cast<const std::uint8_t*>(jpeg.data()), jpeg.size()}, picture);
  std::string labels;
  for (const Json& box : boxes) labels += label_line(box, picture);
  make_folders(folder);
  for (std::size_t number = 1; number <= calibration::most_labelled_frames; ++number) {
    std::filesystem::path image = folder / fmt::format("frame-{:03}.jpg", number);
    const std::filesystem::path text = std::filesystem::path{image}.replace_extension(".txt");
    if (exists(image) || exists(text)) continue;
    write_whole_file(text, labels);
    write_whole_file(image, jpeg);
    return image;
  }
  throw std::invalid_argument{fmt::format("{}: holds {} frames, the most that can be used", folder.string(),
                                          calibration::most_labelled_frames)};
}

}  // namespace oranje::console
