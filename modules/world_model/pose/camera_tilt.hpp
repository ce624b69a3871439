#pragma once

#include "oranje/base/percepts.hpp"
#include "oranje/base/robot.hpp"

namespace oranje::world {

/// How far a camera leans from where the settings have it, as the field's lines show while the robot plays.
class CameraTilt {
 public:
  /// `left_over` is what a frame that was straightened still showed. The last `frames` or so count.
  void learn(RobotPoint left_over, double frames) {
    constexpr double most = radians(5);
    frames_ = std::min(frames_ + 1, frames);
    tilt_ += left_over / frames_;
    if (tilt_.norm() > most) tilt_ = tilt_.unit() * most;
  }

  /// Puts everything where the leaning camera really saw it.
  void straighten(Percepts& percepts, const CameraSettings& camera, double ball_radius) const {
    if (tilt_ == RobotPoint{}) return;
    const RobotPoint foot{camera.forward, camera.left};
    const auto move = [&](RobotPoint& point, double drop) {
      const RobotPoint ray = point - foot;
      const double lean = tilt_.dot(ray);  // the angle, times the range
      point = foot + ray * std::clamp((drop - square(drop) * lean / std::max(ray.dot(ray), 0.01)) /
                                          std::max(drop + lean, 0.01),
                                      0.5, 2.0);
    };
    for (EdgePoint& point : percepts.edges) move(point.position, camera.height);
    for (SeenObject& robot : percepts.obstacles) move(robot.position, camera.height);
    for (SeenObject& ball : percepts.balls) move(ball.position, camera.height - ball_radius);
  }

 private:
  RobotPoint tilt_;
  double frames_ = 2;
};

}  // namespace oranje::world
