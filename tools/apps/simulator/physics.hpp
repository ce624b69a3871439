#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "oranje/base/field.hpp"
#include "oranje/base/random.hpp"
#include "simulator/ground_truth.hpp"
#include "simulator/settings.hpp"

namespace oranje::sim {

/// How a robot's real motion differs from what its wheels were told: the errors that UMBmark measures
/// (Borenstein and Feng, 1996), and a wrong wheel size.
struct WheelErrors {
  double speed_scale = 1;
  double turn_scale = 1;
  double curvature = 0;  ///< rad per metre

  /// A robot that, the worse way round a 4 m square, misses its start by `share` of the distance.
  static WheelErrors draw(double share, Random& random);
  Twist apply(Twist told) const {
    return {told.forward * speed_scale, told.turn * turn_scale + told.forward * curvature,
            told.left * speed_scale};
  }
};

/// The signs of x and y of a team's technical area in the first half: its own end, by its parking poses.
FieldPoint first_technical_corner(const Field& field);

/// Robots, ball and walls as rigid bodies in the plane. Only the ball leaves it.
class Physics {
 public:
  Physics(const Config& settings, std::vector<TrueRobot> robots, std::uint64_t seed);
  ~Physics();
  Physics(const Physics&) = delete;
  Physics& operator=(const Physics&) = delete;

  /// `wheels` is what each robot's wheels try to do. They slip when the robot is held or pushed.
  void step(const std::vector<Twist>& wheels, double duration);
  /// False if the ball is not in front of the kicker.
  bool kick(std::size_t robot, double strength, bool lob = false);
  void place_robot(std::size_t robot, const FieldPose& pose);
  void set_sits_out(std::size_t robot, bool sits_out) { scene_.robots.at(robot).sits_out = sits_out; }
  /// On the floor. `climb` is its speed upwards.
  void place_ball(FieldPoint position, FieldPoint velocity = {}, double climb = 0);
  /// Turns everything half round the centre spot: the home team's view after a change of ends.
  void turn_round();

  const GroundTruth& scene() const { return scene_; }
  const Field& field() const { return field_; }
  /// The walls or the barrier, and the goals.
  const std::vector<FieldSegment>& barrier() const { return barrier_; }
  /// How a robot's wheels tried to move it in the last step.
  FieldPoint drive_of(std::size_t robot) const;
  /// A robot that touched the ball in the last step.
  std::optional<std::size_t> toucher() const;

  /// True if the ball is in the robot's driven handlers.
  bool holds_ball(std::size_t robot) const { return active_handlers_ && has_ball_in_handlers(robot); }
  /// The same for any handlers, driven or not.
  bool has_ball_in_handlers(std::size_t robot) const;
  /// Wholly behind a goal line, between the posts and under the bar.
  bool is_ball_in_goal() const;
  /// How often that side's robots have run into another robot, of either side.
  int contacts_caused(Side side) const;

 private:
  struct Bodies;
  void work_handlers(double duration);
  void fly(double duration);
  void read_scene();

  Field field_;
  std::vector<FieldSegment> barrier_;
  double robot_radius_;
  double kick_speed_;
  bool moves_sideways_;
  double lob_angle_;
  bool active_handlers_;
  double robot_height_;
  double climb_ = 0;  ///< the ball's speed upwards
  Random random_;
  GroundTruth scene_;
  std::unique_ptr<Bodies> bodies_;
};

}  // namespace oranje::sim
