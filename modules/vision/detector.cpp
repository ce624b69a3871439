#include "vision/detector.hpp"

#include <utility>

#include "vision/files/lens_file.hpp"
#include "vision/find/balls.hpp"
#include "vision/find/cues.hpp"
#include "vision/find/edges.hpp"
#include "vision/find/obstacles.hpp"
#include "vision/taught/likeness.hpp"
#include "vision/taught/taught_balls.hpp"
#include "vision/taught/taught_obstacles.hpp"

namespace oranje::vision {

namespace {

// So that a mistake shows at the start, and not only when the first frame comes.
void check_settings(const Config& settings) {
  const CameraSettings& camera = settings.camera;
  const bool is_calibrated = camera.intrinsics[0] > 0;
  const CameraModel model{camera,
                          is_calibrated ? static_cast<int>(camera.intrinsics[0]) : camera.capture_width,
                          is_calibrated ? static_cast<int>(camera.intrinsics[1]) : camera.capture_height};
  const TaughtSettings& taught = settings.taught;
  if (!taught.ball_network.empty()) {
    Network::check(taught.ball_network, "taught.ball_network");
    clouds_of(taught.colours);
  }
  if (!taught.obstacle_network.empty()) Network::check(taught.obstacle_network, "taught.obstacle_network");
}

}  // namespace

// Everything that depends on the size of the frames.
struct Detector::Stages {
  Stages(const Config& settings, const Frame& frame)
      : camera{settings.camera, frame.width, frame.height}, scan{camera, colours, settings.vision} {
    const TaughtSettings& taught = settings.taught;
    if (settings.vision.method == "pie_slices" ||
        (taught.ball_network.empty() && taught.obstacle_network.empty()))
      return;
    perspective.emplace(camera, scan);
    if (!taught.ball_network.empty()) taught_balls.emplace(settings, *perspective);
    if (!taught.obstacle_network.empty()) taught_obstacles.emplace(settings, *perspective, scan);
  }

  CameraModel camera;
  ColourMap colours{camera};
  Scan scan;
  Boundary boundary{scan};
  BlobFinder blobs{colours};
  ObstacleFinder obstacles{scan};
  EdgeFinder edges{scan};
  std::optional<Perspective> perspective;
  std::optional<TaughtBalls> taught_balls;
  std::optional<TaughtObstacles> taught_obstacles;
};

Detector::Detector(Config settings, const CameraSettings& camera)
    : settings_{std::move(settings)}, table_{settings_.vision} {
  settings_.camera = with_lens_file(camera);
  check_settings(settings_);
  percepts_.balls.reserve(most_balls);
  percepts_.obstacles.reserve(most_obstacles);
  percepts_.goals.reserve(2);
  percepts_.edges.reserve(settings_.vision.edge_points);
}

Detector::~Detector() = default;
Detector::Detector(Detector&&) noexcept = default;

ScannedFrame Detector::survey(const Frame& frame) {
  if (!stages_ || stages_->camera.width() != frame.width || stages_->camera.height() != frame.height)
    stages_ = std::make_unique<Stages>(settings_, frame);
  ColourMap& colours = stages_->colours;
  const VisionSettings& vision = settings_.vision;

  // Until the light is known, each look at the floor makes the next one better.
  constexpr int first_looks = 2;
  for (int look = light_.floor > 0 ? first_looks : 0; look < first_looks; ++look) {
    colours.classify(frame, table_, light_.gain(vision));
    const std::optional<double> floor = floor_luminance(frame, colours);
    if (!floor) break;
    light_.floor = *floor;
    light_.follow(*floor, 0, vision);
  }

  const double gain = light_.gain(vision);
  colours.classify(frame, table_, gain);
  const std::chrono::duration<double> elapsed =
      frame.captured - std::exchange(previous_capture_, frame.captured);
  if (const std::optional<double> floor = floor_luminance(frame, colours))
    light_.follow(*floor, std::clamp(elapsed.count(), 0.0, 1.0), vision);
  stages_->scan.read(colours);
  stages_->boundary.find(stages_->scan);
  return {frame, settings_, stages_->camera, colours, stages_->scan, stages_->boundary, gain};
}

const Percepts& Detector::detect(const Frame& frame) {
  const ScannedFrame scanned = survey(frame);
  percepts_.balls.clear();
  percepts_.obstacles.clear();
  percepts_.goals.clear();
  percepts_.edges.clear();
  percepts_.viewpoint = scanned.camera.viewpoint();

  const bool by_colour_alone = settings_.vision.method == "pie_slices";
  if (stages_->taught_balls) {
    stages_->taught_balls->find(scanned, percepts_.balls);
  } else {
    const auto blobs = stages_->blobs.find(scanned.colours, Colour::ball, settings_.vision.smallest_ball);
    (by_colour_alone ? find_largest_ball : find_round_balls)(scanned, blobs, percepts_.balls);
  }
  percepts_.ball_held = !percepts_.balls.empty() && is_held(percepts_.balls.front(), settings_);
  if (settings_.camera.only_balls) return percepts_;
  if (stages_->taught_obstacles) {
    stages_->taught_obstacles->find(scanned, percepts_.obstacles);
  } else {
    stages_->obstacles.find(scanned, !by_colour_alone, percepts_.obstacles);
  }
  stages_->edges.find(scanned, percepts_.edges);
  find_goals(scanned, percepts_.goals);
  percepts_.wall_ahead = is_wall_ahead(scanned);
  return percepts_;
}

}  // namespace oranje::vision
