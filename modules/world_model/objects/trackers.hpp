#pragma once

#include <optional>
#include <vector>

#include "world_model/objects/prediction.hpp"
#include "world_model/pose/self_locator.hpp"

namespace oranje::world {

/// A tracked object, relative to the robot.
struct Tracked {
  Moving<RobotFrame> motion;  ///< the velocity is over the floor
  Spread spread;
  double seen = 0;
  unsigned seen_by = 0;  ///< 0 for this robot
  unsigned id = 0;
  bool matched = true;  ///< known to be one of the players
};

/// An object on the field, as robots tell each other.
struct Placed {
  Moving<FieldFrame> motion;
  Spread spread;
  double seen = 0;
  double valid_at = 0;  ///< the moment to which `motion` was predicted
  double range = 0;     ///< from the robot that saw it
};

inline Placed on_field(const Tracked& object, const Standpoint& here) {
  const FieldPose& pose = here.field.pose;
  return {{pose.from_robot(object.motion.position), pose.direction_from_robot(object.motion.velocity)},
          object.spread.rotated(pose.heading) + here.field.spread_at(object.motion.position),
          object.seen,
          here.time,
          object.motion.position.norm()};
}

inline Tracked relative_to(const Placed& object, const Standpoint& here, unsigned seen_by) {
  const FieldPose& pose = here.field.pose;
  return {{pose.to_robot(object.motion.position), pose.direction_to_robot(object.motion.velocity)},
          object.spread.rotated(-pose.heading),
          object.seen,
          seen_by};
}

/// One frame's objects, and where the robot was when it took the frame.
struct View {
  Standpoint from;
  std::vector<SeenObject> objects;
  std::vector<RobotPoint> blockers;  ///< every robot in the frame
  const Config& settings;
  const CameraSettings& camera = settings.camera;

  /// True if an object there could hardly have been missed.
  bool shows(RobotPoint point) const;
};

class BallTracker {
 public:
  virtual ~BallTracker() = default;
  virtual void see(const View& view) = 0;
  /// A team-mate's own estimate, or that it has none.
  virtual void hear(unsigned robot, const std::optional<Placed>& ball) = 0;
  virtual void kick(const Standpoint& /*here*/) {}
  /// The robot's pose has jumped.
  virtual void relocate() {}
  /// From this robot's own sightings alone: what it may tell its team.
  virtual std::optional<Tracked> own(const Standpoint& here) const = 0;
  virtual std::optional<Tracked> best(const Standpoint& here) const = 0;
};

class OpponentTracker {
 public:
  virtual ~OpponentTracker() = default;
  virtual void see(const View& view) = 0;
  /// What a team-mate saw in one frame. Called only while this robot is localised.
  virtual void hear(unsigned robot, const std::vector<Placed>& objects, const Standpoint& here) = 0;
  virtual void relocate() {}
  virtual std::vector<Tracked> tracks(const Standpoint& here) const = 0;
};

inline bool View::shows(RobotPoint point) const {
  constexpr double nearest = 0.45;
  constexpr double farthest = 4;
  constexpr double edge_margin = 0.08;
  const RobotPoint lens{camera.forward, camera.left};
  const RobotPoint ray = point - lens;
  if (ray.norm() < nearest || ray.norm() > farthest ||
      std::abs(wrap_angle(ray.angle() - radians(camera.yaw_deg))) >
          radians(camera.sweep_deg()) / 2 - edge_margin)
    return false;
  return std::ranges::none_of(blockers, [&](RobotPoint blocker) {
    return blocker.norm() < point.norm() && distance(Segment<RobotFrame>{lens, point}.closest_to(blocker),
                                                     blocker) < 1.5 * settings.body.radius;
  });
}

}  // namespace oranje::world
