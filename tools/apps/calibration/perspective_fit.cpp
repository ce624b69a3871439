#include "calibration/perspective_fit.hpp"

#include "calibration/statistics.hpp"
#include "vision/optics/camera_model.hpp"

namespace oranje::calibration {
namespace {

// On a level floor, half the angle that a thing takes up is in proportion to the sine of its dip.
struct Size {
  double dip;
  double half_angle;
};

struct Sizes {
  std::vector<Size> balls;
  std::vector<Size> obstacles;
};

Sizes sizes_through(const vision::CameraModel& camera, std::span<const LabelledFrame> frames) {
  const auto is_whole = [&](const ImageBox& box) {
    return 2 * std::min(box.centre.x, camera.width() - box.centre.x) > box.width + 4 &&
           2 * (camera.height() - box.centre.y) > box.height + 4;
  };
  Sizes sizes;
  for (const LabelledFrame& frame : frames) {
    for (const ImageBox& box : frame.labels.balls) {
      if (is_whole(box))
        sizes.balls.push_back(
            {-camera.ray_through(box.centre).z, ball_radius_in(box) * camera.radians_per_pixel(box.centre)});
    }
    for (const ImageBox& box : frame.labels.obstacles) {
      if (!is_whole(box)) continue;
      const vision::Ray middle = camera.ray_through(box.centre);
      const ImagePoint down =
          (camera.project(middle - vision::Ray{0, 0, 0.01}).value_or(box.centre) - box.centre).unit();
      const auto [across, along] = std::abs(down.y) > std::abs(down.x) ? std::pair{box.width, box.height}
                                                                       : std::pair{box.height, box.width};
      const ImagePoint base = box.centre + down * (along / 2 - across / 8);
      sizes.obstacles.push_back({-camera.ray_through(base).z, across / 2 * camera.radians_per_pixel(base)});
    }
  }
  return sizes;
}

double typical_ratio(const std::vector<Size>& sizes, double otherwise) {
  std::vector<double> ratios;
  for (const Size size : sizes) {
    if (size.dip > 0.1) ratios.push_back(size.half_angle / size.dip);
  }
  return quantile(ratios, 0.5, otherwise);
}

// Cauchy's loss, so that flying balls and half-hidden robots count for little.
double summed_misfit(const std::vector<Size>& sizes, double ratio) {
  double sum = 0;
  for (const Size size : sizes) sum += std::log1p(square((ratio * size.dip / size.half_angle - 1) / 0.2));
  return sum;
}

PerspectiveFit judge_camera(std::span<const LabelledFrame> frames, const vision::Config& settings,
                            CameraSettings camera, bool fit_height) {
  const drivers::Picture& picture = frames.front().picture;
  const Sizes sizes = sizes_through({camera, picture.width, picture.height}, frames);
  const double radius = settings.field.ball_radius;
  if (fit_height)
    camera.height = std::clamp(
        radius + radius / typical_ratio(sizes.balls, radius / (camera.height - radius)), 0.25, 2.0);
  const double obstacle_ratio = typical_ratio(sizes.obstacles, settings.body.radius / camera.height);
  const double misfit = summed_misfit(sizes.balls, radius / (camera.height - radius)) +
                        summed_misfit(sizes.obstacles, obstacle_ratio);
  const double count = std::max(static_cast<double>(sizes.balls.size() + sizes.obstacles.size()), 1.0);
  return {camera, misfit / count, std::clamp(2 * obstacle_ratio * camera.height, 0.05, 5.0)};
}

}  // namespace

PerspectiveFit check_perspective(std::span<const LabelledFrame> frames, const vision::Config& settings) {
  return judge_camera(frames, settings, settings.camera, false);
}

PerspectiveFit fit_perspective(std::span<const LabelledFrame> frames, const vision::Config& settings) {
  PerspectiveFit best = check_perspective(frames, settings);
  const auto attempt = [&](const std::string& lens, double field_of_view_deg, double pitch_deg) {
    CameraSettings camera = settings.camera;
    camera.lens = lens;
    camera.field_of_view_deg = field_of_view_deg;
    camera.pitch_deg = std::clamp(pitch_deg, -30.0, 90.0);
    const PerspectiveFit fit = judge_camera(frames, settings, camera, true);
    if (fit.misfit < best.misfit) best = fit;
  };
  for (int pitch = -30; pitch <= 90; pitch += 2) {
    for (int view = 50; view <= 110; view += 15) attempt("pinhole", view, pitch);
    for (int view = 100; view <= 190; view += 15) attempt("fisheye", view, pitch);
  }
  const CameraSettings coarse = best.camera;
  for (int pitch = -8; pitch <= 8; ++pitch) {
    for (int view = -2; view <= 2; ++view)
      attempt(coarse.lens, coarse.field_of_view_deg + 5 * view, coarse.pitch_deg + pitch / 4.0);
  }
  return best;
}

}  // namespace oranje::calibration
