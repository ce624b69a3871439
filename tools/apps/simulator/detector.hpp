#pragma once

#include "oranje/base/field.hpp"
#include "oranje/base/percepts.hpp"
#include "simulator/errors.hpp"
#include "simulator/ground_truth.hpp"
#include "simulator/settings.hpp"

namespace oranje::sim {

/// Stands in for one camera and vision together: noisy detections of what is in view and not hidden.
class Detector {
 public:
  /// The rays come through the true camera, and are put on the floor by the one that the robot believes in.
  Detector(const Config& truth, const Config& belief, std::uint64_t seed);
  /// Once for each frame.
  Percepts detect(const GroundTruth& scene, std::size_t viewer);

 private:
  /// From the lens, which looks along x.
  using LensPoint = RobotPoint;
  struct Body {
    LensPoint centre;
    double radius;
  };
  struct Errors {
    Runs misses;
    Drift drift;
  };
  void look_from(const GroundTruth& scene, std::size_t viewer);
  LensPoint from_lens(FieldPoint point) const;
  bool is_in_picture(LensPoint point, double above_floor, double size) const;
  bool is_hidden(LensPoint point) const;
  bool is_missed(Errors& errors);
  std::optional<RobotPoint> measure(LensPoint point, double above_floor);
  void add_ball(LensPoint ball, double height, Errors& errors, Percepts& percepts);
  void add_robots(const GroundTruth& scene, std::size_t viewer, Percepts& percepts);
  void add_goals(const FieldPose& pose, Percepts& percepts);
  void add_edges(Percepts& percepts);

  Config truth_;
  Field field_;
  Random random_;
  Viewpoint true_view_, believed_view_;
  Step believed_mount_;
  LensPoint tilt_;
  double period_, reach_, half_view_, line_range_;
  LensPoint pitch_;  ///< its cosine and sine
  bool all_round_, only_balls_;
  std::vector<std::pair<Edge, FieldPoint>> marks_, marks_nearby_;
  std::optional<FieldPoint> nearby_to_;
  std::vector<Errors> of_balls_, of_bodies_;
  Phantoms phantoms_;

  // Of the frame in hand.
  FieldPoint lens_, ahead_;
  LensPoint shaken_tilt_;
  std::vector<Body> blockers_;
  std::vector<std::pair<Edge, LensPoint>> in_picture_;
};

}  // namespace oranje::sim
