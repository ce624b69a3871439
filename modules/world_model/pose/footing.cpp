#include "world_model/pose/footing.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::world {
namespace {

constexpr double wall_touch = 0.03;
constexpr double robot_touch = 0.06;

struct Disc {
  RobotPoint centre;
  double radius;
};

std::vector<Disc> outline(bool holds_ball, const Config& settings) {
  const double ball = settings.field.ball_radius;
  const double handler_tip = settings.body.radius + 2 * ball / 3;  // as far as the rules allow
  std::vector<Disc> discs{
      {{}, settings.body.radius}, {{handler_tip, 1.2 * ball}, 0}, {{handler_tip, -1.2 * ball}, 0}};
  if (holds_ball) discs.push_back({{contact_distance(settings), 0}, ball});
  return discs;
}

}  // namespace

Grip grip_of(Twist wheels, const Surroundings& around, const std::optional<FieldPose>& pose,
             const Field& field, const Config& settings) {
  // Driving at this cosine to an obstacle stops the robot; a more glancing contact only slows it.
  constexpr double head_on = 0.5;
  const double held = settings.odometry.contact_share;
  const RobotPoint way =
      wheels.left == 0 ? RobotPoint{std::copysign(1.0, wheels.forward), 0} : wheels.linear().unit();
  Grip grip;
  const auto touch = [&](const Disc& part, RobotPoint towards, double turn_share) {
    grip.in_contact = true;
    const double pressing = std::clamp(way.dot(towards) / head_on, 0.0, 1.0);
    grip.forward = std::min(grip.forward, std::lerp(1.0, held, pressing));
    const bool swings_into = wheels.turn * part.centre.left().dot(towards) > 0;
    if (swings_into || pressing == 1)
      grip.turn = std::min(grip.turn, swings_into ? turn_share : (1 + turn_share) / 2);
  };
  for (const Disc& part : outline(around.holds_ball, settings)) {
    for (const RobotPoint robot : around.robots) {
      if (distance(robot, part.centre) < part.radius + settings.body.radius + robot_touch)
        touch(part, (robot - part.centre).unit(), 2 * held);
    }
    if (!pose || !field.size().walled) continue;
    const FieldPoint centre = pose->from_robot(part.centre);
    const FieldPoint beyond = centre - field.clamp(centre, part.radius + wall_touch);
    if (beyond.y != 0) touch(part, pose->direction_to_robot({0, beyond.y}).unit(), held);
    if (beyond.x != 0 && std::abs(centre.y) > field.size().goal_width / 2)
      touch(part, pose->direction_to_robot({beyond.x, 0}).unit(), held);
  }
  return grip;
}

}  // namespace oranje::world
