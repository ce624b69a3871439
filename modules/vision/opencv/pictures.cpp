#include <opencv2/imgcodecs.hpp>
#include <opencv2/imgproc.hpp>

#include "vision/colour/yuv.hpp"
#include "vision/opencv/plugin.hpp"

namespace oranje::vision::plugin {

void decode(std::span<const std::uint8_t> file, int orientation, drivers::Picture& picture) {
  cv::Mat image;
  try {
    image = cv::imdecode({file.data(), static_cast<int>(file.size())},
                         cv::IMREAD_COLOR | (orientation != 0 ? cv::IMREAD_IGNORE_ORIENTATION : 0));
  } catch (const cv::Exception&) {
    throw std::invalid_argument{"has a side of 0 or of more than " + std::to_string(drivers::longest_side) +
                                " pixels"};
  }
  if (image.empty()) throw std::invalid_argument{"is not a readable JPEG, PNG, BMP or PPM picture"};
  // 5 to 8 are 1 to 4 with rows and columns exchanged.
  if (orientation > 4) cv::transpose(image.clone(), image);
  const int flips = (orientation - 1) % 4;
  if (flips == 1 || flips == 2) cv::flip(image, image, 1);
  if (flips == 2 || flips == 3) cv::flip(image, image, 0);
  picture.resize(image.cols, image.rows);
  cv::cvtColor(image, image, cv::COLOR_BGR2YCrCb);
  std::uint8_t* out = picture.bytes.data();
  for (int y = 0; y < picture.height; ++y) {
    for (int x = 0; x < picture.width; x += 2) {
      const auto& left = image.at<cv::Vec3b>(y, x);
      const auto& right = image.at<cv::Vec3b>(y, x + 1);
      *out++ = left[0];
      *out++ = static_cast<std::uint8_t>((left[2] + right[2] + 1) / 2);
      *out++ = right[0];
      *out++ = static_cast<std::uint8_t>((left[1] + right[1] + 1) / 2);
    }
  }
}

std::vector<std::uint8_t> draw(const drivers::Picture& picture, std::span<const Stroke> strokes) {
  cv::Mat image(picture.height, picture.width, CV_8UC3);
  for (int y = 0; y < picture.height; ++y) {
    for (int x = 0; x < picture.width; ++x) {
      const Yuv colour = colour_at(picture.view({}), x, y);
      image.at<cv::Vec3b>(y, x) = cv::Vec3f{colour.y, colour.v + 128, colour.u + 128};
    }
  }
  cv::cvtColor(image, image, cv::COLOR_YCrCb2BGR);
  for (const auto& [points, rgb, caption] : strokes) {
    if (points.empty()) continue;
    const cv::Scalar colour = cv::Vec3d(rgb[2], rgb[1], rgb[0]);
    std::vector<cv::Point> line;
    line.reserve(points.size());
    for (const ImagePoint point : points) line.emplace_back(cvFloor(point.x), cvFloor(point.y));
    if (line.size() == 1) cv::circle(image, line[0], 2, colour, cv::FILLED, cv::LINE_AA);
    cv::polylines(image, line, false, colour, 1, cv::LINE_AA);
    cv::putText(image, caption, line[0] - cv::Point{0, 4}, cv::FONT_HERSHEY_SIMPLEX, 0.4, colour, 1,
                cv::LINE_AA);
  }
  std::vector<std::uint8_t> file;
  cv::imencode(".jpg", image, file);
  return file;
}

}  // namespace oranje::vision::plugin
