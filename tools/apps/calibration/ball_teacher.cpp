#include "calibration/ball_teacher.hpp"

#include "calibration/colour_fit.hpp"
#include "calibration/statistics.hpp"
#include "vision/taught/ball_spots.hpp"

namespace oranje::calibration {

using vision::Yuv;

namespace {

constexpr std::size_t decoys_per_look = 150;
constexpr double smallest_radius = 2.8;
constexpr double share_at_robots = 0.3;
constexpr double share_flying = 0.2;
constexpr int rival_looks = 2;
constexpr double share_of_bare_floor = 0.1;
constexpr double share_of_balls = 0.4;
constexpr double share_real = 0.2;
constexpr double share_angular = 0.15;

Yuv mean_colour(std::span<const Yuv> colours) {
  Yuv sum;
  for (const Yuv colour : colours) sum = sum + colour;
  return sum * (1 / static_cast<float>(colours.size()));
}

// As roughly as a proposal fits, or as closely as the second look does.
vision::Window any_window_on(const vision::Window& ball, Random& random) {
  return random.chance(0.5) ? jittered(ball, 0.45, 1.7, random) : jittered(ball, 0.2, 1.25, random);
}

}  // namespace

BallTeacher::BallTeacher(const TrainingSet& training_set, const vision::Config& settings)
    : training_set_{training_set}, perspective_{training_set.perspective()}, settings_{settings} {
  vision::BallSpots spots{settings, perspective_, decoys_per_look};
  for (const TrainingFrame& slide : training_set.slides()) {
    for (const ImageBox& box : slide.labels.balls) {
      std::vector<Yuv> colours = colours_of_ball(slide, box, settings.vision);
      const std::size_t third = colours.size() / 3;
      if (third == 0) continue;
      std::ranges::stable_sort(colours, {}, &Yuv::y);
      const bool is_whole = colours.size() > 72 && std::abs(std::log(box.width / box.height)) < 0.25;
      looks_.push_back({&slide, box, mean_colour(std::span{colours}.last(third)),
                        mean_colour(std::span{colours}.first(third)), is_whole});
    }
    for (const double light : {0.75, 1.0, 1.3}) {
      for (const vision::Window& window : spots.find(slide.frame, slide.gain * light)) {
        const auto is_near = [&](const ImageBox& box) {
          return is_in(box, window.centre, 1.2) || distance(box.centre, window.centre) < 1.3 * window.radius;
        };
        if (std::ranges::none_of(slide.labels.balls, is_near)) decoys_.add(slide, window);
      }
    }
  }
  if (looks_.empty()) throw std::invalid_argument{"the labelled balls have the colour of the floor"};
}

std::optional<vision::Window> BallTeacher::any_place(const TrainingFrame& slide, Random& random) const {
  const vision::CameraModel& camera = perspective_.camera();
  const double ball_radius = settings_.field.ball_radius;
  ImagePoint centre{random.uniform(0, camera.width()), random.uniform(0, camera.height())};
  if (!slide.labels.obstacles.empty() && random.chance(share_at_robots)) {
    const ImageBox& robot = any_of(slide.labels.obstacles, random);
    centre = robot.centre +
             ImagePoint{random.uniform(-0.6, 0.6) * robot.width, random.uniform(0.15, 0.5) * robot.height};
  } else {
    // Evenly over the logarithm of the distance, or nearly all would be close by.
    const vision::Ray ray = camera.ray_through(centre);
    const RobotPoint place = camera.foot() + RobotPoint{ray.x, ray.y}.unit() * (2 * any_factor(8, random));
    const bool flies = random.chance(share_flying);
    const vision::Ray towards = camera.ray_to(place, ball_radius + (flies ? random.uniform(0, 2) : 0));
    const std::optional<ImagePoint> pixel = camera.project(towards);
    if (!pixel || towards.z > std::sin(radians(settings_.taught.highest_ball_deg))) return std::nullopt;
    centre = *pixel;
    if (flies) {
      const double range = distance(place, camera.foot()) / towards.flat();
      if (range < 1.5) return std::nullopt;
      return vision::Window{centre, ball_radius / range * perspective_.at(centre).pixels_per_radian};
    }
  }
  const vision::Perspective::Place place = perspective_.at(centre);
  const double radius = perspective_.ball_radius_at(place, ball_radius) * any_factor(1.25, random);
  const double tilt = random.uniform(-0.03, 0.03);
  return vision::Window{centre + place.up * (tilt * place.pixels_per_radian), radius};
}

std::optional<Answer> BallTeacher::show_painted(bool is_round, vision::Patch& patch, Random& random) const {
  const TrainingFrame& slide = any_of(training_set_.slides(), random);
  const std::optional<vision::Window> place = any_place(slide, random);
  if (!place || place->radius < smallest_radius) return std::nullopt;
  const auto is_near = [&](const ImageBox& box) {
    return distance(box.centre, place->centre) < 2 * place->radius + box.width / 2;
  };
  if (std::ranges::any_of(slide.labels.balls, is_near)) return std::nullopt;

  // Near and far balls differ in colour, so one of about the same size lends its look.
  const auto mismatch = [&](const BallLook& look) {
    return std::abs(std::log(ball_radius_in(look.box) / place->radius));
  };
  const BallLook* look = &any_of(looks_, random);
  for (int i = 0; i < rival_looks; ++i) {
    const BallLook& rival = any_of(looks_, random);
    if (mismatch(rival) < mismatch(*look)) look = &rival;
  }
  const auto black = static_cast<float>(settings_.vision.black_below / slide.gain);
  PaintedBall ball{*look, place->centre, place->radius, perspective_.at(place->centre).up, black, random};
  const std::optional<ImagePoint> seen = ball.seen_in(slide.frame);
  if (!seen) return std::nullopt;

  const vision::Window window = any_window_on({*seen, place->radius}, random);
  const vision::Placement placement{window, perspective_, slide.boundary};
  Answer answer{.shows_thing = is_round};
  if (is_round) {
    answer.set_place(vision::seen_x, placement.from_picture(*seen));
    answer.set_place(vision::centre_x, placement.from_picture(place->centre));
    answer.measures[vision::log_radius] = std::log(place->radius / window.radius);
  } else {
    ball.make_angular(random);
  }
  vision::cut_patch(slide.frame, placement, patch);
  ball.paint(placement, slide.frame, slide.gain, patch, random);
  finish_in_any_light(placement, slide.gain, patch, random);
  return answer;
}

Answer BallTeacher::show_real(vision::Patch& patch, Random& random) const {
  const BallLook& look = any_of(looks_, random);
  const vision::Window window = any_window_on({look.box.centre, ball_radius_in(look.box)}, random);
  const vision::Placement placement{window, perspective_, look.slide->boundary};
  vision::cut_patch(look.slide->frame, placement, patch);
  finish_in_any_light(placement, look.slide->gain, patch, random);
  Answer answer{.shows_thing = true};
  answer.set_place(vision::seen_x, placement.from_picture(look.box.centre));
  return answer;
}

Answer BallTeacher::show_decoy(vision::Patch& patch, Random& random) {
  Answer answer;
  const TrainingFrame* slide = &any_of(training_set_.slides(), random);
  std::optional<vision::Window> window;
  if (decoys_.empty() || random.chance(share_of_bare_floor)) window = any_place(*slide, random);
  if (window && (window->radius < smallest_radius || is_in_any(slide->labels.balls, window->centre, 3)))
    window.reset();
  if (!window && !decoys_.empty()) {
    Decoys::Decoy& decoy = decoys_.pick(random);
    slide = decoy.slide;
    window = jittered(decoy.window, 0.4, 1.5, random);
    answer.error = &decoy.error;
  }
  const vision::Placement placement{window.value_or(vision::Window{{}, smallest_radius}), perspective_,
                                    slide->boundary};
  vision::cut_patch(slide->frame, placement, patch);
  finish_in_any_light(placement, slide->gain, patch, random);
  return answer;
}

Answer BallTeacher::operator()(vision::Patch& patch, Random& random) {
  constexpr int most_attempts = 50;
  if (!random.chance(share_of_balls)) return show_decoy(patch, random);
  if (random.chance(share_real)) return show_real(patch, random);
  const bool is_round = !random.chance(share_angular);
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    if (const std::optional<Answer> answer = show_painted(is_round, patch, random)) return *answer;
  }
  return show_real(patch, random);
}

}  // namespace oranje::calibration
