#include "calibration/labels.hpp"

#include <fmt/format.h>

#include <charconv>
#include <map>
#include <sstream>

#include "calibration/label_folders.hpp"
#include "oranje/base/detail/text.hpp"
#include "vision/files/images.hpp"

namespace oranje::calibration {
namespace {

constexpr std::size_t largest_label_file = 1 << 20;
constexpr std::size_t most_labelled_bytes = std::size_t{1} << 30;
/// How far a label may pass the picture's edge, as a share of its side.
constexpr double overhang = 0.02;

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

/// A box along one side of the picture, in shares of it.
struct Extent {
  double centre = 0;
  double size = 0;

  static Extent between(double low, double high) {
    low = std::clamp(low, 0.0, 1.0);
    high = std::clamp(high, 0.0, 1.0);
    return {(low + high) / 2, high - low};
  }

  // A slip of the mouse is cut off. What reaches further was meant: a thing that is partly out of view.
  Extent in_picture() const {
    constexpr double rounding = 1e-5;
    const double beyond = std::abs(centre - 0.5) + size / 2 - 0.5;
    if (beyond > rounding && beyond <= overhang) return between(centre - size / 2, centre + size / 2);
    return {std::clamp(centre, 0.0, 1.0), std::min(size, 1.0)};
  }
};

/// Of a box, `cx cy w h`, or of an outline, `x y x y x y ...`. The axis is 0 for x.
Extent extent_of(std::span<const double> shares, std::size_t axis) {
  if (shares.size() == 4) return Extent{shares[axis], shares[axis + 2]}.in_picture();
  double low = 1;
  double high = 0;
  for (std::size_t i = axis; i < shares.size(); i += 2) {
    low = std::min(low, shares[i]);
    high = std::max(high, shares[i]);
  }
  return Extent::between(low, high);
}

void add_label(std::vector<double> numbers, int width, int height, const LabelClasses& classes,
               Labels& labels) {
  // A sixth number is a detector's confidence or a track's number.
  if (numbers.size() == 6 || (classes.has_keypoints && numbers.size() > 5)) numbers.resize(5);
  if (numbers.size() < 5 || numbers.size() % 2 == 0) {
    throw std::invalid_argument{
        fmt::format("has {} numbers, not 'class cx cy w h' or 'class x y x y x y ...'", numbers.size())};
  }
  const double kind = numbers[0];
  if (kind < 0 || kind != std::floor(kind))
    throw std::invalid_argument{fmt::format("the class must be a whole number from 0, not {}", kind)};
  const std::span<const double> shares = std::span{numbers}.subspan(1);
  for (const double share : shares) {
    if (share < -overhang || share > 1 + overhang)
      throw std::invalid_argument{fmt::format("{} is not a share of the picture's side, from 0 to 1", share)};
  }
  if (kind >= static_cast<double>(classes.things.size())) return;
  const Thing thing = classes.things[static_cast<std::size_t>(kind)];
  if (thing == Thing::other) return;
  const Extent x = extent_of(shares, 0);
  const Extent y = extent_of(shares, 1);
  const ImageBox box{{x.centre * width, y.centre * height}, x.size * width, y.size * height};
  if (box.width < 1 || box.height < 1) throw std::invalid_argument{"the box is smaller than a pixel"};
  std::array{&labels.balls, &labels.obstacles, &labels.people}[static_cast<std::size_t>(thing)]->push_back(
      box);
}

/// Reads the list of classes once for each folder of labels.
class ClassLists {
 public:
  explicit ClassLists(std::function<void(const std::string&)> remark) : remark_{std::move(remark)} {}

  const LabelClasses& of(const std::filesystem::path& label_file, const std::filesystem::path& image) {
    const auto [entry, is_new] = by_folder_.try_emplace(label_file.parent_path());
    LabelClasses& classes = entry->second;
    if (!is_new) return classes;
    if (const auto list = class_list_for(label_file.parent_path(), image.parent_path()); !list.empty())
      classes = read_class_list(list);
    if (remark_ && !classes.remark.empty()) remark_(classes.remark);
    return classes;
  }

 private:
  std::function<void(const std::string&)> remark_;
  std::map<std::filesystem::path, LabelClasses> by_folder_;
};

}  // namespace

Labels read_labels(const std::filesystem::path& file, int width, int height, const LabelClasses& classes) {
  std::istringstream text{read_text_file(file, largest_label_file)};
  Labels labels;
  int number = 0;
  for (std::string line; std::getline(text, line);) {
    ++number;
    try {
      if (const std::vector<double> numbers = numbers_in(line); !numbers.empty())
        add_label(numbers, width, height, classes, labels);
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
                                                std::vector<std::string>& skipped,
                                                const std::function<void(const std::string&)>& remark) {
  const std::vector<std::filesystem::path> images = images_of_set(folder);
  if (images.size() > most_labelled_frames) {
    throw std::invalid_argument{fmt::format("{}: holds {} images; the most is {}", folder.string(),
                                            images.size(), most_labelled_frames)};
  }
  std::vector<LabelledFrame> frames;
  ClassLists class_lists{remark};
  for (const std::filesystem::path& image : images) {
    const std::filesystem::path label_file = label_file_of(image);
    drivers::Picture picture;
    try {
      if (label_file.empty())
        throw std::invalid_argument{fmt::format("{}: has no {}.txt beside it or under labels/",
                                                image.string(), image.stem().string())};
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
    Labels labels = read_labels(label_file, picture.width, picture.height, class_lists.of(label_file, image));
    frames.push_back({std::move(picture), std::move(labels)});
  }
  if (frames.empty())
    throw std::invalid_argument{
        fmt::format("{}: holds no usable labelled frame; {}", folder.string(), skipped.front())};
  return frames;
}

}  // namespace oranje::calibration
