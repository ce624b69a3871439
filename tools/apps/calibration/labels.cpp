#include "calibration/labels.hpp"

#include <fmt/format.h>

#include <charconv>
#include <sstream>

#include "drivers/camera/folder_camera.hpp"
#include "oranje/base/detail/text.hpp"
#include "vision/files/images.hpp"

namespace oranje::calibration {
namespace {

constexpr std::size_t largest_label_file = 64 << 10;
constexpr std::size_t most_labelled_bytes = std::size_t{1} << 30;

std::vector<double> numbers_in(const std::string& line) {
  std::vector<double> numbers;
  std::istringstream words{line.substr(0, line.find('#'))};
  for (std::string word; words >> word;) {
    double value = 0;
    const char* end = word.data() + word.size();
    const auto [stop, error] = std::from_chars(word.data(), end, value);
    if (error != std::errc{} || stop != end || !std::isfinite(value))
      throw std::invalid_argument{
          fmt::format("'{:.40}' is not a number; use spaces between numbers and a point in them", word)};
    numbers.push_back(value);
  }
  return numbers;
}

void add_label(const std::vector<double>& numbers, int width, int height, Labels& labels) {
  if (numbers.size() != 5)
    throw std::invalid_argument{
        fmt::format("has {} numbers, not the five of 'class cx cy w h'", numbers.size())};
  const double kind = numbers[0];
  if (kind < 0 || kind != std::floor(kind))
    throw std::invalid_argument{fmt::format("the class must be a whole number from 0, not {}", kind)};
  for (const double share : std::span{numbers}.subspan(1)) {
    if (share < 0 || share > 1)
      throw std::invalid_argument{fmt::format("{} is not a share of the picture's side, from 0 to 1", share)};
  }
  const ImageBox box{{numbers[1] * width, numbers[2] * height}, numbers[3] * width, numbers[4] * height};
  if (kind > 2) return;
  if (box.width < 1 || box.height < 1) throw std::invalid_argument{"the box is smaller than a pixel"};
  std::array{&labels.balls, &labels.obstacles, &labels.people}[static_cast<std::size_t>(kind)]->push_back(
      box);
}

}  // namespace

Labels read_labels(const std::filesystem::path& file, int width, int height) {
  std::istringstream text{read_text_file(file, largest_label_file)};
  Labels labels;
  int number = 0;
  for (std::string line; std::getline(text, line);) {
    ++number;
    try {
      if (const std::vector<double> numbers = numbers_in(line); !numbers.empty())
        add_label(numbers, width, height, labels);
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument{fmt::format("{}:{}: {}", file.string(), number, error.what())};
    }
  }
  return labels;
}

std::size_t count_of(std::span<const LabelledFrame> frames, std::vector<ImageBox> Labels::* kind) {
  std::size_t count = 0;
  for (const LabelledFrame& frame : frames) count += (frame.labels.*kind).size();
  return count;
}

std::vector<LabelledFrame> read_labelled_frames(const std::filesystem::path& folder,
                                                std::vector<std::string>& skipped) {
  const std::vector<std::filesystem::path> images = drivers::image_files_in(folder);
  if (images.size() > most_labelled_frames) {
    throw std::invalid_argument{fmt::format("{}: holds {} images; the most is {}", folder.string(),
                                            images.size(), most_labelled_frames)};
  }
  std::vector<LabelledFrame> frames;
  for (const std::filesystem::path& image : images) {
    const std::filesystem::path label_file = std::filesystem::path{image}.replace_extension(".txt");
    drivers::Picture picture;
    try {
      if (!exists(label_file))
        throw std::invalid_argument{
            fmt::format("{}: has no {} beside it", image.string(), label_file.filename().string())};
      picture = vision::read_picture(image);
    } catch (const std::invalid_argument& error) {
      skipped.emplace_back(error.what());
      continue;
    }
    if (picture.bytes.size() * images.size() > most_labelled_bytes)
      throw std::invalid_argument{folder.string() + ": the images would take more than 1 GiB of memory"};
    const drivers::Picture& first = frames.empty() ? picture : frames[0].picture;
    if (picture.width != first.width || picture.height != first.height) {
      skipped.push_back(fmt::format("{}: is {} x {} pixels, but the first frame is {} x {}", image.string(),
                                    picture.width, picture.height, first.width, first.height));
      continue;
    }
    Labels labels = read_labels(label_file, picture.width, picture.height);
    frames.push_back({std::move(picture), std::move(labels)});
  }
  if (frames.empty())
    throw std::invalid_argument{
        fmt::format("{}: holds no usable labelled frame; {}", folder.string(), skipped.front())};
  return frames;
}

}  // namespace oranje::calibration
