#pragma once

#include "oranje/base/field.hpp"
#include "oranje/base/percepts.hpp"
#include "oranje/base/random.hpp"
#include "simulator/ground_truth.hpp"
#include "simulator/settings.hpp"

namespace oranje::sim {

/// Stands in for camera and vision together: noisy detections of what is in view and not hidden.
class Detector {
 public:
  Detector(const Config& settings, std::uint64_t seed);
  Percepts detect(const GroundTruth& scene, std::size_t viewer);

 private:
  struct Look;
  bool is_visible(const Look& look, FieldPoint point, double above_floor, const TrueRobot* itself) const;
  std::optional<RobotPoint> measure(const Look& look, FieldPoint point, double above_floor);
  std::optional<RobotPoint> observe(const Look& look, FieldPoint point, double above_floor,
                                    const TrueRobot* itself = nullptr);
  void add_ball(const Look& look, Percepts& percepts);
  void add_goals(const Look& look, Percepts& percepts);
  void add_edges(const Look& look, Percepts& percepts);

  Config settings_;
  Field field_;
  Random random_;
  Viewpoint viewpoint_;
  bool all_round_;
  std::vector<std::pair<Edge, FieldPoint>> marks_;
};

}  // namespace oranje::sim
