#include "vision/files/lens_file.hpp"

#include <fmt/format.h>
#include <yaml-cpp/depthguard.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <span>

#include "oranje/base/detail/text.hpp"

namespace oranje::vision {
namespace {

constexpr std::size_t largest_lens_file = 1 << 20;
constexpr std::size_t most_lens_numbers = 14;
constexpr int most_lens_pixels = 100'000;  // as camera.intrinsics allows

[[noreturn]] void refuse(const YAML::Node& node, const std::string& cause) {
  throw YAML::Exception{node.Mark(), cause};
}

// OpenCV's samples, its users and ROS each have their own names.
YAML::Node entry_of(const YAML::Node& file, std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (file[name]) return file[name];
  }
  throw YAML::Exception{YAML::Mark::null_mark(), fmt::format("has no '{}'", *names.begin())};
}

double number_in(const YAML::Node& node) {
  const std::string& text = node.Scalar();
  double value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || stop != text.data() + text.size() || !(std::abs(value) < 1e6))
    refuse(node, fmt::format("expected a number under a million, not '{:.40}'", text));
  return value;
}

// To YAML, [0,25, 1,5] is four whole numbers. Only the uneven spacing gives it away.
bool has_decimal_commas(const YAML::Node& list) {
  bool tight = false;
  bool spaced = false;
  bool all_zero = true;
  std::optional<std::size_t> end;
  for (const YAML::Node& number : list) {
    if (!number.IsScalar() || number.Scalar().find('.') != std::string::npos) return false;
    const auto start = static_cast<std::size_t>(number.Mark().pos);
    if (end) (start == *end + 1 ? tight : spaced) = true;
    end = start + number.Scalar().size();
    all_zero = all_zero && number.Scalar() == "0";
  }
  return tight && spaced && !all_zero;
}

// A matrix is a list, a list of rows, or a map with either as its `data`.
Numbers numbers_in(const YAML::Node& matrix, std::optional<std::size_t> expected_count = {}) {
  const YAML::Node data = matrix.IsMap() && matrix["data"] ? matrix["data"] : matrix;
  if (!data.IsSequence()) refuse(matrix, "expected a list of numbers, or a matrix with 'data'");
  if (data.size() != expected_count && has_decimal_commas(data)) refuse(data, "write decimals with a point");
  Numbers numbers;
  for (const YAML::Node& row : data) {
    if (numbers.size() + std::max<std::size_t>(row.size(), 1) > most_lens_numbers)
      refuse(data, "has too many numbers");
    if (!row.IsSequence()) {
      numbers.push_back(number_in(row));
      continue;
    }
    for (const YAML::Node& element : row) numbers.push_back(number_in(element));
  }
  return numbers;
}

std::string lens_in(const YAML::Node& file, const std::string& otherwise) {
  if (const YAML::Node flag = file["fisheye_model"]) return number_in(flag) != 0 ? "fisheye" : "pinhole";
  const YAML::Node model = file["distortion_model"];
  if (!model) return otherwise;
  if (model.Scalar() == "plumb_bob" || model.Scalar() == "rational_polynomial") return "pinhole";
  if (model.Scalar() == "equidistant" || model.Scalar() == "fisheye") return "fisheye";
  refuse(model,
         fmt::format("distortion_model must be plumb_bob, rational_polynomial or equidistant, not '{:.40}'",
                     model.Scalar()));
}

double side_in(const YAML::Node& node) {
  const double side = number_in(node);
  if (side < 1 || side > most_lens_pixels || side != std::floor(side))
    refuse(node, fmt::format("a side of the picture must be a whole number from 1 to {}", most_lens_pixels));
  return side;
}

void adopt_lens(const YAML::Node& file, CameraSettings& camera) {
  if (!file.IsMap()) refuse(file, "is not a calibration file of OpenCV or ROS");
  const YAML::Node matrix = entry_of(file, {"camera_matrix", "cameraMatrix", "K", "k"});
  const Numbers k = numbers_in(matrix, 9);
  if (k.size() != 9 || k[0] <= 0 || k[4] <= 0 || k[2] < 0 || k[5] < 0 || k[8] != 1 || k[6] != 0 ||
      std::abs(k[1]) > 0.01 * k[0])
    refuse(matrix, "the camera matrix must be [fx, 0, cx, 0, fy, cy, 0, 0, 1]");
  if (std::max({k[0], k[4], k[2], k[5]}) > most_lens_pixels)
    refuse(matrix, fmt::format("fx, fy, cx and cy may be at most {} pixels", most_lens_pixels));
  camera.intrinsics = {side_in(entry_of(file, {"image_width", "imageWidth", "width"})),
                       side_in(entry_of(file, {"image_height", "imageHeight", "height"})),
                       k[0],
                       k[4],
                       k[2],
                       k[5]};

  const YAML::Node coefficients =
      entry_of(file, {"distortion_coefficients", "dist_coeffs", "distCoeffs", "dist_coeff", "D", "d"});
  Numbers distortion = numbers_in(coefficients);
  // Four coefficients can be either model's, so there the setting decides.
  camera.lens = lens_in(file, distortion.size() == 4 && camera.lens == "fisheye" ? "fisheye" : "pinhole");
  const std::size_t usable = camera.lens == "fisheye" ? 4 : 8;
  distortion.resize(most_lens_numbers);
  if (std::ranges::any_of(std::span{distortion}.subspan(usable), [](double value) { return value != 0; }))
    refuse(coefficients,
           fmt::format("a {} lens has at most {} distortion coefficients", camera.lens, usable));
  camera.distortion.assign(distortion.begin(), distortion.begin() + 8);
}

// The parser's own words for these do not say what to change.
std::string cause_of(const YAML::Exception& error, const std::string& text) {
  if (dynamic_cast<const YAML::ParserException*>(&error) == nullptr) return error.msg;
  if (dynamic_cast<const YAML::DeepRecursion*>(&error) != nullptr) return "is nested too deeply";
  if (text.find("\n\t") != std::string::npos) return "YAML must be indented with spaces, not tabs";
  if (text.find("\u00A0") != std::string::npos) return "replace the file's no-break spaces with plain ones";
  return "is not YAML: " + error.msg;
}

}  // namespace

CameraSettings with_lens_file(CameraSettings camera) {
  if (camera.calibration.empty()) return camera;
  std::string text = read_text_file(camera.calibration, largest_lens_file);
  if (text.starts_with("<?xml"))
    throw std::invalid_argument{camera.calibration + ": is XML; have OpenCV write a .yaml file instead"};
  // OpenCV's first line is not YAML.
  if (const std::size_t directive = text.find("%YAML:"); directive != std::string::npos)
    text[directive] = '#';
  try {
    adopt_lens(YAML::Load(text), camera);
  } catch (const YAML::Exception& error) {
    const std::string line = error.mark.is_null() ? "" : fmt::format(":{}", error.mark.line + 1);
    throw std::invalid_argument{fmt::format("{}{}: {}", camera.calibration, line, cause_of(error, text))};
  }
  camera.calibration.clear();
  return camera;
}

}  // namespace oranje::vision
