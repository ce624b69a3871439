#include "simulator/scorer.hpp"

#include "oranje/messages/convert.hpp"

namespace oranje::sim {
namespace {

bool same_assignments(const msg::TeamPlan& a, const msg::TeamPlan& b) {
  return std::ranges::equal(a.assignments(), b.assignments(), [](const auto& x, const auto& y) {
    return x.robot() == y.robot() && x.role() == y.role();
  });
}

bool is_phantom(FieldPoint believed, const GroundTruth& scene) {
  const auto is_near = [&](FieldPoint place) { return distance(place, believed) <= 1; };
  return std::ranges::none_of(scene.robots,
                              [&](const TrueRobot& robot) { return is_near(robot.pose.position); }) &&
         std::ranges::none_of(scene.people, is_near);
}

}  // namespace

// Near the centre spot only the heading tells a pose from its mirror image.
bool is_in_wrong_half(const msg::WorldState& world, const TrueRobot& truth) {
  constexpr double near = 1;
  const Step error = seen_from(other(truth.side), truth.pose).step_to(pose_in<FieldFrame>(world.pose()));
  return world.localised() && error.position.norm() < near && std::abs(error.heading) < pi / 4;
}

void Scorer::count_phantoms(const msg::WorldState& world, const FieldPose& pose, const GroundTruth& scene) {
  for (const msg::Track& track : world.obstacles()) {
    if (track.kind() != msg::Track::OPPONENT) continue;
    const FieldPoint believed = track.has_position()
                                    ? point_in<FieldFrame>(track.position())
                                    : pose.from_robot(point_in<RobotFrame>(track.relative()));
    phantoms_.add(is_phantom(seen_from(side_, believed), scene) ? 1 : 0);
  }
}

void Scorer::sample(const GroundTruth& scene, const std::deque<Rig>& rigs, bool playing, double time) {
  constexpr double localised_within = 0.5;
  const msg::TeamPlan* first_plan = nullptr;
  bool agreed = true;
  const std::map<std::size_t, double> before = std::exchange(wrong_at_, {});
  for (std::size_t i = 0; i < rigs.size(); ++i) {
    const Rig& rig = rigs[i];
    if (rig.side != side_ || scene.robots[i].sits_out) continue;
    const FieldPose pose = seen_from(side_, scene.robots[i].pose);
    const FieldPoint ball = seen_from(side_, scene.ball);
    const msg::WorldState& world = rig.world.state();
    const double error = distance(pose_in<FieldFrame>(world.pose()).position, pose.position);
    pose_error_.add(error);
    localised_.add(world.localised() && error <= localised_within ? 1 : 0);
    // One sample alone is a change of ends that the robot has yet to hear of.
    if (is_in_wrong_half(world, scene.robots[i])) {
      wrong_at_[i] = time;
      if (before.contains(i)) wrong_half_seconds_ += time - before.at(i);
    }
    if (world.ball().has_position()) {
      ball_error_.add(distance(point_in<FieldFrame>(world.ball().position()), ball));
    } else if (world.has_ball()) {
      ball_error_.add(distance(point_in<RobotFrame>(world.ball().relative()), pose.to_robot(ball)));
    }
    count_phantoms(world, pose, scene);
    if (rig.plan && first_plan == nullptr) first_plan = &*rig.plan;
    agreed = agreed && rig.plan && same_assignments(*rig.plan, *first_plan);
  }
  if (playing) agreement_.add(agreed ? 1 : 0);
}

}  // namespace oranje::sim
