#pragma once

#include <deque>
#include <variant>

#include "simulator/detector.hpp"
#include "simulator/renderer.hpp"
#include "simulator/stage.hpp"

namespace oranje::sim {

/// One camera of one robot: when it takes its frames, and when they arrive. Times are in seconds.
class Eye {
 public:
  /// `truth` and `belief` are as `Config::with_camera` gives them.
  Eye(const Config& truth, const Config& belief, bool percepts, std::size_t robot, unsigned camera,
      Random& random)
      : sensor_{percepts ? Sensor{Detector{truth, belief, random.bits()}}
                         : Sensor{Renderer{truth, random.bits()}}},
        random_{random.bits()},
        robot_{robot},
        camera_{camera},
        period_{1 / truth.camera.frame_rate},
        delay_{truth.simulator.frame_delay + truth.world.extra_delay},
        delay_spread_{truth.world.delay_spread},
        stamp_error_{std::min(truth.world.stamp_error, period_ / 3)},
        next_capture_{random.uniform(0, period_)} {}

  /// Once for each step of the match, which lasts `step`.
  void serve(const GroundTruth& scene, double now, double step, Stage& stage) {
    Detector* detector = std::get_if<Detector>(&sensor_);
    if (now >= next_capture_) {
      next_capture_ += period_;
      Exposure& exposure = under_way_.emplace_back(now + stamp_error_ * random_.uniform(-1, 1),
                                                   now + delay_ + delay_spread_ * random_.uniform(-1, 1));
      if (detector != nullptr) {
        exposure.seen = detector->detect(scene, robot_);
        exposure.seen.camera = camera_;
      } else {
        exposure.scene = scene;
      }
    }
    if (under_way_.empty() || now + step / 2 < under_way_.front().due) return;
    const Exposure& oldest = under_way_.front();
    if (detector != nullptr) {
      stage.tell(robot_, oldest.seen, oldest.stamp);
    } else if (!stage.is_behind(now)) {
      stage.show(robot_, camera_, std::get<Renderer>(sensor_).render(oldest.scene, robot_), oldest.stamp);
    }
    under_way_.pop_front();
  }

 private:
  using Sensor = std::variant<Renderer, Detector>;
  struct Exposure {
    double stamp;
    double due;
    Percepts seen;
    GroundTruth scene;
  };

  Sensor sensor_;
  Random random_;
  std::size_t robot_;
  unsigned camera_;
  double period_, delay_, delay_spread_, stamp_error_, next_capture_;
  std::deque<Exposure> under_way_;
};

}  // namespace oranje::sim
