#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "oranje/base/field.hpp"
#include "oranje/base/random.hpp"
#include "simulator/ground_truth.hpp"
#include "simulator/true_parts.hpp"

namespace oranje::sim {

/// The signs of x and y of a team's technical area in the first half: its own end, by its parking poses.
FieldPoint first_technical_corner(const Field& field);

/// Robots, people, ball and walls as rigid bodies in the plane. Only the ball leaves it.
class Physics {
 public:
  /// `people` stand still, unlike the world's referees.
  Physics(const Config& truth, std::vector<TrueRobot> robots, std::uint64_t seed,
          const std::vector<FieldPoint>& people = {});
  ~Physics();
  Physics(const Physics&) = delete;
  Physics& operator=(const Physics&) = delete;

  /// `wheels` is what each robot's wheels try to do. They slip when the robot is held or pushed.
  void step(const std::vector<Twist>& wheels, double duration);
  /// False if the ball is not in front of the kicker.
  bool kick(std::size_t robot, double strength, bool lob = false);
  /// Holds until the next.
  void drive_handlers(std::size_t robot, const drivers::Handlers::Command& command);
  drivers::Handlers::Arms arms_of(std::size_t robot) const;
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

  /// True if the ball is in the robot's handlers, and they are being driven.
  bool holds_ball(std::size_t robot) const;
  /// The same for any handlers, driven or not.
  bool has_ball_in_handlers(std::size_t robot) const;
  /// Wholly behind a goal line, between the posts and under the bar.
  bool is_ball_in_goal() const;
  /// How often that side's robots have run into a person, or another robot of either side.
  int contacts_caused(Side side) const;

 private:
  struct Bodies;
  void work_handlers(double duration);
  void add_people(const std::vector<FieldPoint>& standing, int referees);
  void roll_ball(double duration);
  void set_spinning();
  double fly(double duration);
  void read_scene();

  Field field_;
  std::vector<FieldSegment> barrier_;
  double robot_radius_;
  bool moves_sideways_;
  bool active_handlers_;
  double robot_height_;
  double climb_ = 0;    ///< the ball's speed upwards
  double bending_ = 0;  ///< rad/s by which its spin turns its path
  Random random_;
  WorldSettings world_;
  double deceleration_;
  double liveliness_;  ///< factor on every bounce
  GroundTruth scene_;
  std::unique_ptr<Bodies> bodies_;
};

}  // namespace oranje::sim
