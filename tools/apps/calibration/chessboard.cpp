#include <opencv2/calib3d.hpp>
#include <opencv2/imgproc.hpp>
#include <utility>

#include "vision/opencv/plugin.hpp"

namespace oranje::vision::plugin {
namespace {

struct Matches {
  cv::Size size;
  std::vector<std::vector<cv::Point3f>> on_board;
  std::vector<std::vector<cv::Point2f>> in_picture;
};

Matches matches_in(const BoardViews& views) {
  Matches matches{{views.width, views.height}};
  for (const std::vector<ImagePoint>& corners : views.corners) {
    auto& on_board = matches.on_board.emplace_back();
    auto& in_picture = matches.in_picture.emplace_back();
    for (int i = 0; i < std::ssize(corners); ++i) {
      on_board.emplace_back(cv::Point3i{i % views.board.columns, i / views.board.columns, 0});
      in_picture.emplace_back(cv::Point2d{corners[i].x - 0.5, corners[i].y - 0.5});
    }
  }
  return matches;
}

// Nothing if OpenCV gives up. A fisheye's fit starts from `view`, the angle across the picture.
std::optional<FittedLens> attempt_fit(const Matches& matches, bool is_fisheye, double view) {
  const double width = matches.size.width;
  const double height = matches.size.height;
  cv::Matx33d k{width / view, 0, width / 2, 0, width / view, height / 2, 0, 0, 1};
  cv::Mat distortion = cv::Mat::zeros(is_fisheye ? 4 : 5, 1, CV_64F);
  double error = 0;
  try {
    namespace fisheye = cv::fisheye;
    // The highest terms would bend wildly wherever no board was held.
    error = is_fisheye ? fisheye::calibrate(matches.on_board, matches.in_picture, matches.size, k, distortion,
                                            cv::noArray(), cv::noArray(),
                                            fisheye::CALIB_USE_INTRINSIC_GUESS |
                                                fisheye::CALIB_RECOMPUTE_EXTRINSIC | fisheye::CALIB_FIX_SKEW |
                                                fisheye::CALIB_FIX_K3 | fisheye::CALIB_FIX_K4)
                       : cv::calibrateCamera(matches.on_board, matches.in_picture, matches.size, k,
                                             distortion, cv::noArray(), cv::noArray(), cv::CALIB_FIX_K3);
  } catch (const cv::Exception&) {
    return std::nullopt;
  }
  if (!std::isfinite(error)) return std::nullopt;
  FittedLens lens{{width, height, k(0, 0), k(1, 1), k(0, 2), k(1, 2)},
                  {distortion.begin<double>(), distortion.end<double>()},
                  error};
  lens.distortion.resize(8);
  return lens;
}

}  // namespace

std::vector<ImagePoint> find_corners(const drivers::Picture& picture, Board board) {
  cv::Mat grey;
  cv::extractChannel(cv::Mat{picture.bytes}.reshape(2, picture.height), grey, 0);
  std::vector<cv::Point2f> found;
  constexpr int options =
      cv::CALIB_CB_ADAPTIVE_THRESH | cv::CALIB_CB_NORMALIZE_IMAGE | cv::CALIB_CB_FAST_CHECK;
  if (!cv::findChessboardCorners(grey, {board.columns, board.rows}, found, options)) return {};

  double closest = HUGE_VAL;
  for (std::size_t i = 1; i < found.size(); ++i) {
    closest = std::min(closest, cv::norm(found[i] - found[i - 1]));
    if (std::cmp_greater_equal(i, board.columns))
      closest = std::min(closest, cv::norm(found[i] - found[i - board.columns]));
  }
  const int reach = std::clamp(static_cast<int>(0.4 * closest), 2, 11);
  cv::cornerSubPix(grey, found, {reach, reach}, {-1, -1},
                   {cv::TermCriteria::COUNT | cv::TermCriteria::EPS, 40, 0.001});
  std::vector<ImagePoint> corners;
  corners.reserve(found.size());
  for (const cv::Point2f corner : found) corners.push_back({corner.x + 0.5, corner.y + 0.5});
  return corners;
}

FittedLens fit_lens(const BoardViews& views, bool is_fisheye) {
  const Matches matches = matches_in(views);
  std::optional<FittedLens> best;
  for (const double view_deg : {180, 135, 90}) {
    const std::optional<FittedLens> lens = attempt_fit(matches, is_fisheye, radians(view_deg));
    if (lens && (!best || lens->error < best->error)) best = lens;
    if (!is_fisheye) break;
  }
  if (!best) throw std::invalid_argument{"no lens fits these pictures"};
  return *best;
}

}  // namespace oranje::vision::plugin
