#include "vision/files/lens_file.hpp"

#include <fmt/format.h>
#include <yaml-cpp/depthguard.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iostream>
#include <optional>
#include <set>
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

// To YAML, [0,25, 1,5] is four whole numbers, which no lens has. Only the spacing gives the cause away.
bool has_decimal_commas(const YAML::Node& list) {
  bool tight = false;
  bool all_zero = true;
  std::optional<std::size_t> end;
  for (const YAML::Node& number : list) {
    if (!number.IsScalar() || number.Scalar().find_first_of(".eE") != std::string::npos) return false;
    const auto start = static_cast<std::size_t>(number.Mark().pos);
    tight = tight || (end && start == *end + 1);
    end = start + number.Scalar().size();
    all_zero = all_zero && number.Scalar() == "0";
  }
  return tight && !all_zero;
}

// A matrix is a list, a list of rows, or a map with either as its `data`.
Numbers numbers_in(const YAML::Node& matrix, std::optional<std::size_t> expected_count = {}) {
  const YAML::Node data = matrix.IsMap() && matrix["data"] ? matrix["data"] : matrix;
  if (!data.IsSequence()) refuse(matrix, "expected a list of numbers, or a matrix with 'data'");
  if (data.size() != expected_count && data.size() <= 2 * most_lens_numbers && has_decimal_commas(data))
    refuse(data, "write decimals with a point");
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

/// Empty for a name that is not known.
std::string lens_named(std::string name) {
  static const std::set<std::string> pinholes{"pinhole",      "plumbbob", "rationalpolynomial",
                                              "rational",     "radtan",   "radialtangential",
                                              "brownconrady", "opencv",   "fullopencv"};
  static const std::set<std::string> fisheyes{
      "fisheye", "equidistant", "equi", "kannalabrandt", "kannalabrandt4", "kb4", "opencvfisheye"};
  std::erase_if(name, [](char letter) { return letter == '_' || letter == '-' || letter == ' '; });
  if (pinholes.contains(name)) return "pinhole";
  return fisheyes.contains(name) ? "fisheye" : "";
}

bool is_other_projection(const std::string& name) {
  static const std::set<std::string> others{"mei", "ucm", "eucm", "ds", "double_sphere", "scaramuzza", "fov"};
  return others.contains(name) || name.starts_with("omni");
}

/// Empty if the file names none. Tools differ in the key, and some keep the camera's make under
/// `camera_model`.
std::string lens_in(const YAML::Node& file, std::size_t coefficients) {
  if (const YAML::Node xi = file["xi"]) refuse(xi, "a lens with xi is neither a pinhole nor a fisheye");
  std::string lens;
  for (const char* key : {"fisheye_model", "fisheye", "is_fisheye"}) {
    const YAML::Node flag = file[key];
    if (!flag) continue;
    bool is_set = false;
    if (!YAML::convert<bool>::decode(flag, is_set)) is_set = number_in(flag) != 0;
    lens = is_set ? "fisheye" : "pinhole";
  }
  for (const std::string key :
       {"distortion_model", "distortion_type", "camera_model", "model_type", "model"}) {
    const YAML::Node model = file[key];
    if (!model) continue;
    const std::string name = in_lower_case(model.Scalar());
    const std::string named = lens_named(name);
    const bool must_be_known = key.starts_with("distortion") || (lens.empty() && coefficients == 4);
    if (named.empty() && (must_be_known || is_other_projection(name))) {
      refuse(model, fmt::format("{} must be plumb_bob, rational_polynomial or equidistant, not '{:.40}'", key,
                                model.Scalar()));
    }
    // To Kalibr a fisheye is a pinhole with equidistant distortion.
    if (named.empty() || (name == "pinhole" && !lens.empty())) continue;
    if (!lens.empty() && named != lens)
      refuse(model, fmt::format("{} is that of a {}, but another key says {}", key, named, lens));
    lens = named;
  }
  return lens;
}

double side_in(const YAML::Node& node) {
  const double side = number_in(node);
  if (side < 1 || side > most_lens_pixels || side != std::floor(side))
    refuse(node, fmt::format("a side of the picture must be a whole number from 1 to {}", most_lens_pixels));
  return side;
}

// Kalibr has a map for each camera.
YAML::Node camera_in(const YAML::Node& file) {
  if (!file.IsMap()) refuse(file, "is not a calibration file of OpenCV, ROS or Kalibr");
  if (file["cam1"]) refuse(file["cam1"], "has several cameras; keep the one that is meant, as cam0");
  return file["cam0"] && file["cam0"].IsMap() ? file["cam0"] : file;
}

/// fx, fy, cx and cy.
Numbers projection_in(const YAML::Node& file) {
  const YAML::Node matrix = entry_of(file, {"camera_matrix", "cameraMatrix", "K", "k", "intrinsics"});
  const bool is_list = file["intrinsics"] && matrix.is(file["intrinsics"]);
  Numbers k = numbers_in(matrix, is_list ? 4 : 9);
  if (is_list && k.size() == 4) k = {k[0], 0, k[2], 0, k[1], k[3], 0, 0, 1};
  if (k.size() != 9 || k[0] <= 0 || k[4] <= 0 || k[2] < 0 || k[5] < 0 || k[8] != 1 || k[6] != 0 ||
      std::abs(k[1]) > 0.01 * k[0]) {
    refuse(matrix, is_list ? "the intrinsics must be [fx, fy, cx, cy]"
                           : "the camera matrix must be [fx, 0, cx, 0, fy, cy, 0, 0, 1]");
  }
  if (std::max({k[0], k[4], k[2], k[5]}) > most_lens_pixels)
    refuse(matrix, fmt::format("fx, fy, cx and cy may be at most {} pixels", most_lens_pixels));
  return {k[0], k[4], k[2], k[5]};
}

Numbers size_in(const YAML::Node& file) {
  if (const YAML::Node both = file["resolution"];
      both && both.IsSequence() && both.size() == 2 && !file["image_width"])
    return {side_in(both[0]), side_in(both[1])};
  return {side_in(entry_of(file, {"image_width", "imageWidth", "width"})),
          side_in(entry_of(file, {"image_height", "imageHeight", "height"}))};
}

void adopt_lens(const YAML::Node& file, CameraSettings& camera) {
  const Numbers projection = projection_in(file);
  camera.intrinsics = size_in(file);
  std::ranges::copy(projection, std::back_inserter(camera.intrinsics));

  const YAML::Node coefficients = entry_of(file, {"distortion_coefficients", "distortion_coeffs",
                                                  "dist_coeffs", "distCoeffs", "dist_coeff", "D", "d"});
  Numbers distortion = numbers_in(coefficients);
  // Four coefficients can be either model's, so there the setting decides.
  if (const std::string named = lens_in(file, distortion.size()); !named.empty()) {
    camera.lens = named;
  } else if (distortion.size() != 4) {
    camera.lens = "pinhole";
  } else if (camera.lens != "fisheye") {
    camera.lens = "pinhole";
    std::cerr
        << "note: " << camera.calibration
        << ": names no model and is taken for a pinhole; add distortion_model: plumb_bob, or equidistant "
           "for a fisheye\n";
  }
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
    adopt_lens(camera_in(YAML::Load(text)), camera);
  } catch (const YAML::Exception& error) {
    const std::string line = error.mark.is_null() ? "" : fmt::format(":{}", error.mark.line + 1);
    throw std::invalid_argument{fmt::format("{}{}: {}", camera.calibration, line, cause_of(error, text))};
  }
  camera.calibration.clear();
  return camera;
}

}  // namespace oranje::vision
