// All of vision, with both classifiers, against the usual OpenCV recipe for four colours. One thread each.
#include <benchmark/benchmark.h>

#include <iostream>
#include <opencv2/imgproc.hpp>
#include <utility>

#include "calibration/venue.hpp"
#include "drivers/camera/folder_camera.hpp"
#include "labelled_scenes.hpp"
#include "oranje/messages/percepts.hpp"
#include "support/scratch.hpp"

namespace {

using namespace oranje;
using Frames = std::vector<calibration::LabelledFrame>;

constexpr int width = 640;
constexpr int height = 480;

struct Recording {
  Frames frames;
  vision::Detector detector;
  std::vector<vision::Light> lights;  ///< as a robot would know from the frames before each one
};

// The frames are upright. Squeezing them would make half the picture ceiling, which vision skips,
// so this cuts out a view with the horizon in its top third.
Frames as_webcam_frames(Frames frames) {
  for (auto& [picture, labels] : frames) {
    const double scale = static_cast<double>(width) / picture.width;
    const ImagePoint corner{0, 0.34 * picture.height};
    drivers::Picture cut;
    cut.resize(width, height);
    for (int i = 0; i < width * height; ++i) {
      const int row = i / width;
      const vision::Yuv colour =
          vision::colour_at(picture.view({}), corner + ImagePoint{i % width + 0.5, row + 0.5} / scale);
      cut.bytes[2 * i] = cv::saturate_cast<std::uint8_t>(colour.y);
      cut.bytes[2 * i + 1] = cv::saturate_cast<std::uint8_t>(128 + (i % 2 == 0 ? colour.u : colour.v));
    }
    picture = cut;
    for (std::vector<ImageBox>* boxes : {&labels.balls, &labels.obstacles, &labels.people}) {
      for (ImageBox& box : *boxes)
        box = {(box.centre - corner) * scale, box.width * scale, box.height * scale};
      std::erase_if(*boxes, [](const ImageBox& box) { return box.centre.y < 0 || box.centre.y >= height; });
    }
  }
  return frames;
}

Recording calibrated(const Frames& lessons, Frames frames) {
  vision::Config settings;
  settings.taught.lessons /= 4;
  Recording event{std::move(frames),
                  vision::Detector{calibration::fit_venue(lessons, settings, [](auto, double) {}).settings}};
  for (const calibration::LabelledFrame& frame : event.frames) {
    event.detector.detect(frame.picture.view({}));
    event.lights.push_back(std::exchange(event.detector.light(), {}));
  }
  return event;
}

std::vector<Recording> load_events() {
  std::vector<Recording> events;
  if (const std::filesystem::path folder = support::real_data("msl-frames"); !folder.empty()) {
    std::vector<std::string> skipped;
    for (const auto& event : std::filesystem::directory_iterator{folder}) {
      const auto read = [&](const char* part) {
        return as_webcam_frames(calibration::read_labelled_frames(event.path() / part, skipped));
      };
      if (event.is_directory()) events.push_back(calibrated(read("calibrate"), read("test")));
    }
    return events;
  }
  std::cerr << "ORANJE_DATA is not set, so vision is timed on simulated frames and not on real ones.\n";
  vision::Stage stage{vision::simulated_venue({"simulator.image_width=640", "simulator.image_height=480"})};
  Frames frames(40);
  for (calibration::LabelledFrame& frame : frames) frame = vision::labelled_scene(stage);
  events.push_back(calibrated(frames, frames));
  return events;
}

// An iteration is every frame once. Each is copied first, outside the timing, as a driver would just have
// done.
template <class Process>
void time_frames(benchmark::State& state, Process process) {
  static std::vector<Recording> events = load_events();
  drivers::Picture fresh;
  int frames = 0;
  while (state.KeepRunning()) {
    for (Recording& event : events) {
      for (std::size_t i = 0; i < event.frames.size(); ++i) {
        state.PauseTiming();
        fresh = event.frames[i].picture;
        event.detector.light() = event.lights[i];
        ++frames;
        state.ResumeTiming();
        process(event, fresh);
      }
    }
  }
  state.counters["frames"] = {static_cast<double>(frames), benchmark::Counter::kIsRate};
}

void time_vision(benchmark::State& state) {
  time_frames(state, [](Recording& event, const drivers::Picture& picture) {
    benchmark::DoNotOptimize(to_message(event.detector.detect(picture.view({})), 0));
  });
}

void time_opencv(benchmark::State& state) {
  cv::setNumThreads(0);
  using Range = std::pair<cv::Scalar, cv::Scalar>;
  const std::array<Range, 4> ball_floor_white_black{{{{10, 80, 100}, {35, 255, 255}},
                                                     {{45, 60, 50}, {85, 255, 255}},
                                                     {{0, 0, 170}, {180, 60, 255}},
                                                     {{0, 0, 0}, {180, 255, 45}}}};
  cv::Mat bgr, hsv, mask, labels, statistics, centroids;
  time_frames(state, [&](Recording&, const drivers::Picture& picture) {
    cv::cvtColor(cv::Mat{picture.bytes}.reshape(2, height), bgr, cv::COLOR_YUV2BGR_YUYV);
    cv::cvtColor(bgr, hsv, cv::COLOR_BGR2HSV);
    for (const auto& [low, high] : ball_floor_white_black) {
      cv::inRange(hsv, low, high, mask);
      benchmark::DoNotOptimize(cv::connectedComponentsWithStats(mask, labels, statistics, centroids));
    }
  });
}

BENCHMARK(time_vision)->Name("vision");
BENCHMARK(time_opencv)->Name("opencv");

}  // namespace

BENCHMARK_MAIN();
