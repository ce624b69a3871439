#include "calibration/venue.hpp"

#include <fmt/format.h>

#include <future>

#include "calibration/ball_teacher.hpp"
#include "calibration/colour_fit.hpp"
#include "calibration/obstacle_teacher.hpp"
#include "calibration/perspective_fit.hpp"
#include "host/settings_files.hpp"
#include "vision/files/lens_file.hpp"

namespace oranje::calibration {
namespace {

bool is_described(const CameraSettings& camera) {
  const auto geometry = [](const CameraSettings& c) {
    return std::tie(c.lens, c.calibration, c.field_of_view_deg, c.intrinsics, c.pitch_deg, c.height);
  };
  return geometry(camera) != geometry(vision::Config{}.camera);
}

void settle_camera(std::span<const LabelledFrame> frames, Venue& venue) {
  vision::Config& settings = venue.settings;
  PerspectiveFit fit = check_perspective(frames, settings);
  if (fit.misfit > 1 && is_described(settings.camera)) {
    venue.remarks.emplace_back(
        "the sizes of the labelled things do not fit the camera settings; check its pitch, height and lens");
  } else if (fit.misfit > 1) {
    fit = fit_perspective(frames, settings);
    settings.camera = fit.camera;
    settings.camera.height = std::round(100 * fit.camera.height) / 100;
    settings.camera.tilt_sigma_deg = 2;
    venue.has_own_camera = true;
    venue.remarks.push_back(fmt::format(
        "no camera was described, so the file holds a rough one that fits the labels ({}, {} degrees wide, "
        "pitch {} "
        "degrees, {} m high); for true positions, calibrate with --config and the robot's file",
        fit.camera.lens, fit.camera.field_of_view_deg, fit.camera.pitch_deg, settings.camera.height));
  }
  settings.taught.obstacle_width = std::round(100 * fit.obstacle_width) / 100;
}

std::string table_lines(std::string_view name, const Table& rows) {
  std::string text = fmt::format("{} = [\n", name);
  for (const Numbers& row : rows) text += fmt::format("[{}],\n", fmt::join(row, ","));
  return text + "]\n";
}

}  // namespace

Venue fit_venue(std::span<const LabelledFrame> frames, const vision::Config& given,
                const Progress& progress) {
  if (const std::size_t balls = count_of(frames, &Labels::balls); balls < fewest_labelled_things) {
    throw std::invalid_argument{fmt::format("the frames have {} labelled balls; at least {} are needed",
                                            balls, fewest_labelled_things)};
  }
  Venue venue{given};
  vision::Config& settings = venue.settings;
  settings.camera = vision::with_lens_file(settings.camera);
  settings.taught.ball_network.clear();
  settings.taught.obstacle_network.clear();

  progress("camera", 0);
  settle_camera(frames, venue);
  progress("colours", 0.05);
  fit_floor(frames, settings.vision);
  TrainingSet training_set{frames, settings};
  fit_ball_colours(training_set, settings);

  progress("classifiers", 0.1);
  BallTeacher ball_teacher{training_set, settings};
  ObstacleTeacher obstacle_teacher{training_set, settings};
  const int lessons = settings.taught.lessons;
  std::future<Table> obstacle_network;
  if (count_of(frames, &Labels::obstacles) >= fewest_labelled_things && obstacle_teacher.has_lessons()) {
    obstacle_network = std::async(std::launch::async, [&] {
      return train_network(std::ref(obstacle_teacher), lessons / 2, 2, [](double) {});
    });
  } else {
    venue.remarks.emplace_back(
        "too few robots are labelled to learn from, so anything dark will count as one");
  }
  settings.taught.ball_network = train_network(
      std::ref(ball_teacher), lessons, 1, [&](double done) { progress("classifiers", 0.1 + 0.9 * done); });
  if (obstacle_network.valid()) settings.taught.obstacle_network = obstacle_network.get();
  return venue;
}

std::string venue_file(const Venue& venue) {
  const vision::Config& settings = venue.settings;
  std::string text =
      fmt::format("# Written by 'oranje calibrate colours'.\nversion = {}\n", settings_format_version);
  if (venue.has_own_camera) {
    const CameraSettings& camera = settings.camera;
    text += fmt::format(
        "\n# Estimated from the labels. It overrides a robot's file, so remove it once the camera is "
        "measured.\n"
        "[camera]\nlens = \"{}\"\nfield_of_view_deg = {}\npitch_deg = {}\nheight = {}\ntilt_sigma_deg = {}\n",
        camera.lens, camera.field_of_view_deg, camera.pitch_deg, camera.height, camera.tilt_sigma_deg);
  }
  const VisionSettings& vision = settings.vision;
  text += fmt::format(
      "\n[vision]\nball = [{}]\nfloor = [{}]\nfloor_luminance = {}\nblack_below = {}\nwhite_above = {}\n",
      fmt::join(vision.ball, ", "), fmt::join(vision.floor, ", "), vision.floor_luminance, vision.black_below,
      vision.white_above);
  const TaughtSettings& taught = settings.taught;
  return text + fmt::format("\n[taught]\nobstacle_width = {}\n", taught.obstacle_width) +
         table_lines("colours", taught.colours) + table_lines("ball_network", taught.ball_network) +
         table_lines("obstacle_network", taught.obstacle_network);
}

}  // namespace oranje::calibration
