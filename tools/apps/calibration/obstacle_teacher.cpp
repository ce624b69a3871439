#include "calibration/obstacle_teacher.hpp"

#include "calibration/statistics.hpp"
#include "vision/taught/obstacle_spots.hpp"

namespace oranje::calibration {
namespace {

constexpr double doubtful_within = 1.1;
constexpr double share_of_robots = 0.4;
constexpr double share_in_other_shirts = 0.5;

}  // namespace

ObstacleTeacher::ObstacleTeacher(TrainingSet& training_set, const vision::Config& settings)
    : perspective_{training_set.perspective()} {
  const Numbers& floor = settings.vision.floor;
  floor_hue_ = (ImagePoint::polar(1, radians(floor[0])) + ImagePoint::polar(1, radians(floor[1]))).unit();
  for (const TrainingFrame& slide : training_set.slides()) {
    const std::size_t first = robots_.size();
    for (const ImageBox& box : slide.labels.obstacles) {
      const ImagePoint up = perspective_.at(box.centre).up;
      const auto [across, along] = std::abs(up.y) >= std::abs(up.x) ? std::pair{box.width, box.height}
                                                                    : std::pair{box.height, box.width};
      robots_.push_back({&slide, {box.centre, across / 2}, along / 2});
    }
    const vision::ScannedFrame scene = training_set.survey(slide.frame);
    vision::ObstacleSpots spots{perspective_, scene.scan, 1};
    spots.find(scene);
    for (const vision::ObstacleSpots::Foot& foot : spots.feet())
      sort_proposal(slide, foot.window, std::span{robots_}.subspan(first));
  }
}

void ObstacleTeacher::sort_proposal(const TrainingFrame& slide, const vision::Window& window,
                                    std::span<Robot> robots) {
  bool is_doubtful = is_in_any(slide.labels.people, window.centre);
  for (Robot& robot : robots) {
    const ImagePoint up = perspective_.at(robot.window.centre).up;
    const ImagePoint offset = window.centre - robot.window.centre;
    const double apart = std::max(std::abs(offset.cross(up)) / robot.window.radius,
                                  std::abs(offset.dot(up)) / robot.half_height);
    const double mismatch = std::abs(std::log(window.radius / robot.window.radius));
    if (apart < 0.6 && mismatch < 0.6) robot.proposals.push_back(window);
    is_doubtful = is_doubtful || (apart < doubtful_within && mismatch < 0.9);
  }
  if (!is_doubtful) decoys_.add(slide, window);
}

// Turns the hue of everything but the floor.
void ObstacleTeacher::change_shirts(vision::Patch& patch, Random& random) const {
  const ImagePoint turn = ImagePoint::polar(random.uniform(0.3, 1.3), random.uniform(-pi, pi));
  for (std::size_t i = 0; i < patch.size(); i += vision::patch_channels) {
    const ImagePoint hue{patch[i + 1], patch[i + 2]};
    if (hue.dot(floor_hue_) > std::abs(hue.cross(floor_hue_))) continue;
    patch[i + 1] = static_cast<float>(hue.x * turn.x - hue.y * turn.y);
    patch[i + 2] = static_cast<float>(hue.x * turn.y + hue.y * turn.x);
  }
}

Answer ObstacleTeacher::operator()(vision::Patch& patch, Random& random) {
  Answer answer{.shows_thing = random.chance(share_of_robots)};
  const Robot& robot = any_of(robots_, random);
  const TrainingFrame* slide = robot.slide;
  vision::Window window;
  if (!answer.shows_thing) {
    Decoys::Decoy& decoy = decoys_.pick(random);
    slide = decoy.slide;
    window = jittered(decoy.window, 0.3, 1.4, random);
    answer.error = &decoy.error;
  } else if (!robot.proposals.empty() && random.chance(0.5)) {
    window = jittered(any_of(robot.proposals, random), 0.15, 1.2, random);
  } else {
    window = jittered(robot.window, 0.35, 1.35, random);
  }

  const vision::Placement placement{window, perspective_, slide->boundary};
  if (answer.shows_thing) {
    answer.set_place(vision::seen_x, placement.from_picture(robot.window.centre));
    answer.measures[vision::log_radius] = std::log(robot.window.radius / window.radius);
    answer.measures[vision::log_half_height] = std::log(robot.half_height / window.radius);
  }
  vision::cut_patch(slide->frame, placement, patch);
  if (random.chance(share_in_other_shirts)) change_shirts(patch, random);
  finish_in_any_light(placement, slide->gain, patch, random);
  return answer;
}

}  // namespace oranje::calibration
