#include "simulator/scorer.hpp"

#include "oranje/messages/convert.hpp"

namespace oranje::sim {
namespace {

bool same_assignments(const msg::TeamPlan& a, const msg::TeamPlan& b) {
  return std::ranges::equal(a.assignments(), b.assignments(), [](const auto& x, const auto& y) {
    return x.robot() == y.robot() && x.role() == y.role();
  });
}

}  // namespace

void Scorer::sample(const GroundTruth& scene, const std::deque<Rig>& rigs, bool playing) {
  constexpr double localised_within = 0.5;
  const msg::TeamPlan* first_plan = nullptr;
  bool agreed = true;
  for (std::size_t i = 0; i < rigs.size(); ++i) {
    const Rig& rig = rigs[i];
    if (rig.side != side_ || scene.robots[i].sits_out) continue;
    const FieldPose pose = seen_from(side_, scene.robots[i].pose);
    const FieldPoint ball = seen_from(side_, scene.ball);
    const msg::WorldState& world = rig.world.state();
    const double error = distance(pose_in<FieldFrame>(world.pose()).position, pose.position);
    pose_error_.add(error);
    localised_.add(world.localised() && error <= localised_within ? 1 : 0);
    if (world.ball().has_position()) {
      ball_error_.add(distance(point_in<FieldFrame>(world.ball().position()), ball));
    } else if (world.has_ball()) {
      ball_error_.add(distance(point_in<RobotFrame>(world.ball().relative()), pose.to_robot(ball)));
    }
    if (rig.plan && first_plan == nullptr) first_plan = &*rig.plan;
    agreed = agreed && rig.plan && same_assignments(*rig.plan, *first_plan);
  }
  if (playing) agreement_.add(agreed ? 1 : 0);
}

}  // namespace oranje::sim
