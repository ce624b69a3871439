#include "calibration/painted_ball.hpp"

#include "calibration/colour_fit.hpp"
#include "calibration/statistics.hpp"

namespace oranje::calibration {

using vision::Yuv;

namespace {

constexpr double darkest_limb = 0.35;
constexpr double exposure_factor = 1.3;
constexpr double share_copied = 0.5;
constexpr double share_behind_background = 0.3;
constexpr double share_behind_screen = 0.25;
constexpr double least_seen_pixels = 2.5;
constexpr double extra_colour_blur = 2.5;
constexpr double coarsest_grain = 0.15;

float coverage(double depth, double blur) {
  return static_cast<float>(std::clamp(0.5 + depth / blur, 0.0, 1.0));
}

}  // namespace

PaintedBall::PaintedBall(const BallLook& look, ImagePoint centre, double radius, ImagePoint up, float black,
                         Random& random)
    : look_{look},
      centre_{centre},
      radius_{radius},
      up_{up},
      towards_light_{up.rotated(random.uniform(-0.8, 0.8))},
      blur_{random.uniform(1, 2.5)},
      limb_darkening_{random.uniform(0, darkest_limb)},
      exposure_{static_cast<float>(any_factor(exposure_factor, random))},
      copies_surface_{look.is_whole && random.chance(share_copied)} {
  const double oval = any_factor(1.12, random);
  stretch_ = {oval, 1 / oval};
  const auto colourfulness = static_cast<float>(any_factor(1.25, random));
  const auto varied = [&](Yuv colour) {
    return exposed({colour.y, colour.u * colourfulness, colour.v * colourfulness}, exposure_);
  };
  bright_ = varied(look.bright);
  shaded_ = varied(look.shaded * static_cast<float>(random.uniform(0.7, 1)));
  if (random.chance(share_behind_background)) {
    hidden_below_ = black;
  } else if (random.chance(share_behind_screen)) {
    screen_ = {up.rotated(random.uniform(0.9, 2 * pi - 0.9)), random.uniform(-0.4, 0.7) * radius};
    screen_colour_ = {static_cast<float>(random.uniform(0, black)), 0, 0};
  }
}

void PaintedBall::make_angular(Random& random) {
  const ImagePoint normal = ImagePoint::polar(1, random.uniform(-pi, pi));
  const double gap = random.uniform(0.2, 1) * radius_;
  sides_ = {{{normal, gap},
             {normal.rotated(pi + random.uniform(-0.6, 0.6)), gap},
             {normal.left(), random.uniform(0.7, 3) * radius_}}};
}

double PaintedBall::depth_in_ball(ImagePoint offset) const {
  if (!sides_) return radius_ - ImagePoint{offset.x * stretch_.x, offset.y * stretch_.y}.norm();
  return -std::max(
      {(*sides_)[0].depth_of(offset), (*sides_)[1].depth_of(offset), (*sides_)[2].depth_of(offset)});
}

Yuv PaintedBall::surface_at(ImagePoint offset) const {
  ImagePoint place = offset / radius_;
  if (place.dot(place) > 1) place = place.unit();
  const auto limb = static_cast<float>(1 - limb_darkening_ * square(place.dot(place)));
  if (copies_surface_) {
    const ImagePoint upright{place.cross(up_), -place.dot(up_)};
    const ImagePoint source = look_.box.centre + upright * (0.7 * ball_radius_in(look_.box));
    return vision::colour_at(look_.slide->frame, source) *
           (static_cast<float>(look_.slide->gain) * exposure_ * limb);
  }
  const auto lit = static_cast<float>(std::clamp(0.6 + 0.8 * place.dot(towards_light_), 0.0, 1.0));
  return (shaded_ + (bright_ - shaded_) * lit) * limb;
}

std::optional<ImagePoint> PaintedBall::seen_in(const drivers::Frame& frame) const {
  constexpr int reach = 3;
  ImagePoint sum;
  int seen = 0;
  int all = 0;
  for (int y = -reach; y <= reach; ++y) {
    for (int x = -reach; x <= reach; ++x) {
      if (x * x + y * y > reach * reach + 1) continue;
      ++all;
      const ImagePoint offset = ImagePoint{1.0 * x, 1.0 * y} * (radius_ / (reach + 0.5));
      const ImagePoint point = centre_ + offset;
      if (point.x < 0 || point.y < 0 || point.x >= frame.width || point.y >= frame.height) continue;
      const int behind = vision::luminance_at(frame, static_cast<int>(point.x), static_cast<int>(point.y));
      if (static_cast<float>(behind) < hidden_below_ || (screen_ && screen_->depth_of(offset) > 0)) continue;
      sum += point;
      ++seen;
    }
  }
  // A small ball has too few pixels to be told by a sliver.
  const double least_share = std::clamp(least_seen_pixels / radius_, 0.15, 0.6);
  return seen >= least_share * all ? std::optional{sum / seen} : std::nullopt;
}

void PaintedBall::paint(const vision::Placement& placement, const drivers::Frame& frame, double gain,
                        vision::Patch& patch, Random& random) const {
  // Cameras keep colour at half the resolution of luminance.
  const double colour_blur = blur_ + extra_colour_blur;
  const auto to_frame = static_cast<float>(1 / gain);
  const auto grain = static_cast<float>(random.uniform(0, coarsest_grain));
  float* cell = patch.data();
  for (int row = 0; row < vision::patch_side; ++row) {
    for (int column = 0; column < vision::patch_side; ++column, cell += vision::patch_channels) {
      const ImagePoint point = placement.cell(column, row);
      if (point.x < 0 || point.y < 0 || point.x >= frame.width || point.y >= frame.height ||
          cell[0] < hidden_below_)
        continue;
      const ImagePoint offset =
          ImagePoint{static_cast<int>(point.x) + 0.5, static_cast<int>(point.y) + 0.5} - centre_;
      const auto cover = [&](Yuv colour, double depth) {
        const float share = coverage(depth, colour_blur);
        cell[0] += (colour.y - cell[0]) * coverage(depth, blur_);
        cell[1] += (colour.u - cell[1]) * share;
        cell[2] += (colour.v - cell[2]) * share;
      };
      if (const double depth = depth_in_ball(offset); depth > -colour_blur / 2)
        cover(surface_at(offset) * (to_frame * (1 + grain * static_cast<float>(random.uniform(-1, 1)))),
              depth);
      if (screen_) cover(screen_colour_, screen_->depth_of(offset));
    }
  }
}

}  // namespace oranje::calibration
