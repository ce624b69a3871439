#pragma once

#include "calibration/labels.hpp"
#include "stage.hpp"

namespace oranje::vision {

/// A rendered frame in which the ball is in plain view, labelled from the simulator's truth.
inline calibration::LabelledFrame labelled_scene(Stage& stage) {
  const SimulatorSettings& simulator = stage.settings.simulator;
  const CameraModel camera{stage.settings.camera, simulator.image_width, simulator.image_height};
  const auto box_of = [&](FieldPoint place, double radius, double height) -> std::optional<ImageBox> {
    const RobotPoint centre = stage.pose().to_robot(place);
    const auto pixel = [&](RobotPoint point, double above) {
      return camera.project(camera.ray_to(point, above));
    };
    const auto middle = pixel(centre, height / 2);
    const auto side = pixel(centre + RobotPoint{0, radius}, height / 2);
    if (!middle || !side || !camera.shows(*middle)) return std::nullopt;
    const double width = 2.2 * distance(*middle, *side);
    return ImageBox{*middle, width, width * height / (2 * radius)};
  };
  std::optional<ImageBox> ball;
  while (!ball) {
    stage.scatter();
    if (stage.in_plain_view(stage.scene.ball, 0.11) && distance(stage.scene.ball, stage.pose().position) <= 5)
      ball = box_of(stage.scene.ball, 0.11, 0.22);
  }
  calibration::LabelledFrame frame{stage.picture()};
  frame.labels.balls.push_back(*ball);
  for (const sim::TrueRobot& robot : std::span{stage.scene.robots}.subspan(1)) {
    if (const auto box = box_of(robot.pose.position, 0.205, 0.55)) frame.labels.obstacles.push_back(*box);
  }
  return frame;
}

}  // namespace oranje::vision
