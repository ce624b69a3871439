#include "calibration/colour_fit.hpp"

#include "calibration/statistics.hpp"
#include "vision/taught/likeness.hpp"

namespace oranje::calibration {

using vision::Yuv;

namespace {

constexpr double least_floor_saturation = 0.45;
constexpr double black_share = 0.6;
constexpr double ball_light_factor = 1.4;

double saturation_of(Yuv colour) { return std::hypot(colour.u, colour.v); }
double degrees_from(double hue, Yuv colour) { return std::remainder(vision::hue_of(colour) - hue, 360); }
double whole_hue(double degrees) { return std::fmod(std::round(degrees) + 720, 360); }

template <class Measure>
double quantile_of(const std::vector<Yuv>& colours, double share, Measure measure) {
  std::vector<double> values(colours.size());
  std::ranges::transform(colours, values.begin(), measure);
  return quantile(std::move(values), share);
}

double typical_hue(const std::vector<Yuv>& colours) {
  return vision::hue_of({0, static_cast<float>(quantile_of(colours, 0.5, &Yuv::u)),
                         static_cast<float>(quantile_of(colours, 0.5, &Yuv::v))});
}

// Whatever is labelled stands on the floor, so most of what lies beside and below its base is floor.
std::vector<Yuv> colours_around_labels(std::span<const LabelledFrame> frames) {
  std::vector<Yuv> colours;
  Random random{1};
  for (const auto& [picture, labels] : frames) {
    for (const std::vector<ImageBox>* boxes : {&labels.balls, &labels.obstacles}) {
      for (const ImageBox& box : *boxes) {
        for (int i = 0; i < 100; ++i) {
          const ImagePoint point =
              box.centre + ImagePoint{random.uniform(-2, 2) * box.width,
                                      box.height / 2 + random.uniform(0, picture.height / 4.0)};
          if (point.x < 0 || point.x >= picture.width || point.y >= picture.height ||
              is_in_any(labels.obstacles, point))
            continue;
          colours.push_back(vision::colour_at(picture.view({}), point));
        }
      }
    }
  }
  return colours;
}

// Expectation-maximisation with hard assignments, which suits a table that takes the likeliest cloud.
Table fit_clouds(const std::vector<Yuv>& colours, int count, bool is_ball, Random& random) {
  constexpr int rounds = 12;
  const double least_variance = is_ball ? 12 : 4;
  const double kind = is_ball ? 1 : 0;
  Table rows;
  for (int i = 0; i < count; ++i) {
    const Yuv seed = any_of(colours, random);
    rows.push_back({kind, 1, seed.y, seed.u, seed.v, 400, 0, 0, 50, 0, 50});
  }
  for (int round = 0; round < rounds; ++round) {
    const std::vector<vision::Gaussian> clouds(rows.begin(), rows.end());
    std::vector<std::array<double, 10>> sums(rows.size());
    std::vector<float> densities(rows.size());
    for (const Yuv c : colours) {
      std::ranges::transform(clouds, densities.begin(),
                             [c](const auto& cloud) { return cloud.log_density(c); });
      auto& sum = sums[std::ranges::max_element(densities) - densities.begin()];
      const std::array<float, 10> terms{1,         c.y,       c.u,       c.v,       c.y * c.y,
                                        c.y * c.u, c.y * c.v, c.u * c.u, c.u * c.v, c.v * c.v};
      std::ranges::transform(sum, terms, sum.begin(), std::plus{});
    }
    rows.clear();
    for (auto s : sums) {
      const double members = s[0];
      if (members < 5) continue;
      for (double& term : s) term /= members;
      rows.push_back({kind, members / static_cast<double>(colours.size()), s[1], s[2], s[3],
                      s[4] - s[1] * s[1] + 4 * least_variance, s[5] - s[1] * s[2], s[6] - s[1] * s[3],
                      s[7] - s[2] * s[2] + least_variance, s[8] - s[2] * s[3],
                      s[9] - s[3] * s[3] + least_variance});
    }
  }
  for (Numbers& row : rows) {
    for (std::size_t i = 1; i < row.size(); ++i) {
      const double scale = i == 1 ? 1e6 : 100;
      row[i] = std::round(row[i] * scale) / scale;
    }
  }
  return rows;
}

std::vector<Yuv> colours_of_the_rest(const TrainingSet& training_set, const vision::Config& settings,
                                     Random& random) {
  constexpr int tries = 120'000;
  const vision::CameraModel& camera = training_set.perspective().camera();
  std::vector<Yuv> colours;
  for (int i = 0; i < tries; ++i) {
    const TrainingFrame& slide = any_of(training_set.slides(), random);
    const ImagePoint point{random.uniform(0, camera.width()), random.uniform(0, camera.height())};
    if (is_in_any(slide.labels.balls, point, 1.2) ||
        training_set.perspective().at(point).rise > std::sin(radians(settings.taught.highest_ball_deg))) {
      continue;
    }
    const Yuv colour = vision::colour_at(slide.frame, point) * static_cast<float>(slide.gain);
    // The floor would take up most of the clouds, and is far from the ball's colour anyway.
    if (!vision::slice_contains(settings.vision.floor, vision::hue_of(colour), saturation_of(colour)) ||
        random.chance(0.25))
      colours.push_back(colour);
  }
  return colours;
}

}  // namespace

Yuv exposed(Yuv colour, float factor) {
  const auto sensed = [factor](float level) { return std::clamp(level * factor, 0.0F, 255.0F); };
  const float red = sensed(colour.y + 1.402F * colour.v);
  const float green = sensed(colour.y - 0.344F * colour.u - 0.714F * colour.v);
  const float blue = sensed(colour.y + 1.772F * colour.u);
  const float y = 0.299F * red + 0.587F * green + 0.114F * blue;
  return {y, 0.564F * (blue - y), 0.713F * (red - y)};
}

void fit_floor(std::span<const LabelledFrame> frames, VisionSettings& vision) {
  constexpr double greyest = 6;
  std::vector<Yuv> colours = colours_around_labels(frames);
  const std::size_t all = colours.size();
  std::erase_if(colours, [](Yuv colour) { return saturation_of(colour) < greyest; });
  const double hue = typical_hue(colours);
  const auto from_hue = [hue](Yuv colour) { return degrees_from(hue, colour); };
  std::erase_if(colours, [&](Yuv colour) { return std::abs(from_hue(colour)) > 40; });
  if (colours.size() <= all / 5)
    throw std::invalid_argument{"the floor under the labelled things has no colour of its own"};

  constexpr double spare_degrees = 10;
  vision.floor = {
      whole_hue(hue + quantile_of(colours, 0.02, from_hue) - spare_degrees),
      whole_hue(hue + quantile_of(colours, 0.98, from_hue) + spare_degrees),
      std::round(std::max(least_floor_saturation * quantile_of(colours, 0.5, saturation_of), greyest))};
  vision.floor_luminance = std::max(std::round(quantile_of(colours, 0.5, &Yuv::y)), 1.0);
  vision.black_below = static_cast<int>(black_share * vision.floor_luminance);
  vision.white_above = std::min(static_cast<int>(1.3 * vision.floor_luminance), 240);
}

std::vector<Yuv> colours_of_ball(const TrainingFrame& slide, const ImageBox& box,
                                 const VisionSettings& vision) {
  constexpr int reach = 5;
  std::vector<Yuv> colours;
  for (int y = -reach; y <= reach; ++y) {
    for (int x = -reach; x <= reach; ++x) {
      if (x * x + y * y > reach * reach) continue;
      const ImagePoint point = box.centre + ImagePoint{x * box.width, y * box.height} * (0.25 / reach);
      colours.push_back(vision::colour_at(slide.frame, point) * static_cast<float>(slide.gain));
    }
  }
  // What hides part of a ball is mostly dark, and what shows beside it is mostly floor.
  const double darkest = 0.55 * quantile_of(colours, 0.9, &Yuv::y);
  std::erase_if(colours, [&](Yuv colour) {
    return colour.y < darkest ||
           vision::slice_contains(vision.floor, vision::hue_of(colour), saturation_of(colour));
  });
  return colours;
}

void fit_ball_colours(const TrainingSet& training_set, vision::Config& settings) {
  Random random{2};
  std::vector<Yuv> seen;
  for (const TrainingFrame& slide : training_set.slides()) {
    for (const ImageBox& box : slide.labels.balls)
      std::ranges::copy(colours_of_ball(slide, box, settings.vision), std::back_inserter(seen));
  }
  if (seen.size() < 20) throw std::invalid_argument{"the labelled balls have the colour of the floor"};

  const double hue = typical_hue(seen);
  const auto from_hue = [hue](Yuv colour) { return degrees_from(hue, colour); };
  constexpr double spare_degrees = 6;
  double first = hue + quantile_of(seen, 0.05, from_hue) - spare_degrees;
  double last = hue + quantile_of(seen, 0.95, from_hue) + spare_degrees;
  first = std::max(first, hue - whole_hue(hue - settings.vision.floor[1]) + 1);
  last = std::min(last, hue + whole_hue(settings.vision.floor[0] - hue) - 1);
  settings.vision.ball = {whole_hue(first), whole_hue(last),
                          std::round(std::max(0.5 * quantile_of(seen, 0.5, saturation_of), 8.0))};

  std::vector<Yuv> in_any_light(10'000);
  for (Yuv& colour : in_any_light)
    colour = exposed(any_of(seen, random), static_cast<float>(any_factor(ball_light_factor, random)));
  settings.taught.colours = fit_clouds(in_any_light, 6, true, random);
  const std::vector<Yuv> rest = colours_of_the_rest(training_set, settings, random);
  if (rest.empty()) throw std::invalid_argument{"the frames show nothing but the ball"};
  std::ranges::copy(fit_clouds(rest, 24, false, random), std::back_inserter(settings.taught.colours));
}

}  // namespace oranje::calibration
