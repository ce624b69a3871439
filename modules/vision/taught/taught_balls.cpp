#include "vision/taught/taught_balls.hpp"

#include "vision/find/balls.hpp"

namespace oranje::vision {
namespace {

constexpr double balls_apart = 1.8;  // radii
// The classifier gives the size to about this share; an outline that agrees with it does better.
constexpr double judged_size_sigma = 0.12;

std::optional<SeenObject> ball_of(const ScannedFrame& scanned, const Verdict& verdict) {
  const double pixel_sigma = scanned.settings.camera.pixel_sigma;
  const Cone judged{scanned.camera.ray_through(verdict.centre),
                    std::atan(verdict.radius * scanned.camera.radians_per_pixel(verdict.centre))};
  const std::optional<Outline> outline = fit_outline(scanned, verdict.seen, 1.5 * verdict.radius);
  if (outline && outline->seen_share > scanned.settings.vision.ball_outline_share &&
      std::abs(outline->cone.half_angle / judged.half_angle - 1) < 2 * judged_size_sigma) {
    return describe_ball(scanned, outline->cone, outline->size_sigma(pixel_sigma), true);
  }
  std::optional<SeenObject> ball =
      describe_ball(scanned, judged, pixel_sigma + judged_size_sigma * verdict.radius, true);
  if (ball) ball->spread = ball->spread + Spread::round(scanned.settings.field.ball_radius / 3);
  return ball;
}

}  // namespace

TaughtBalls::TaughtBalls(const Config& settings, const Perspective& perspective)
    : spots_{settings, perspective, static_cast<std::size_t>(settings.taught.ball_candidates)},
      judge_{Network{settings.taught.ball_network}, perspective,
             static_cast<std::size_t>(settings.taught.ball_candidates), most_balls, balls_apart} {}

void TaughtBalls::find(const ScannedFrame& scanned, std::vector<SeenObject>& balls) {
  const TaughtSettings& taught = scanned.settings.taught;
  for (const Verdict& verdict : judge_.judge(scanned, spots_.find(scanned.frame, scanned.gain))) {
    if (verdict.belief < log_odds(balls.empty() ? taught.ball_threshold : taught.further_ball_threshold))
      return;
    if (std::optional<SeenObject> ball = ball_of(scanned, verdict)) {
      ball->box = {verdict.seen, 2 * verdict.radius, 2 * verdict.radius};
      balls.push_back(*ball);
    }
  }
}

}  // namespace oranje::vision
