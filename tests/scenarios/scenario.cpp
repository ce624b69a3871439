#include "scenarios/scenario.hpp"

namespace oranje::scenarios {

Cast Cast::of_msl(std::uint64_t seed, const std::string& away) {
  return {.away = away, .home_robots = 5, .away_robots = 5, .seed = seed, .refereed = true, .league = "msl"};
}

sim::MatchSetup Cast::setup() const {
  sim::MatchSetup result = sim::MatchSetup::of({league, home, away, {{}, settings}, world});
  result.sides[0].simulator.team_size = home_robots;
  result.sides[1].simulator.team_size = away_robots;
  result.seed = seed;
  result.percepts = percepts;
  result.refereed = refereed;
  return result;
}

Scenario::Scenario(const sim::MatchSetup& setup) : Match{setup}, settings{setup.sides[0]} {}

void Scenario::place(std::size_t robot, const FieldPose& pose) {
  physics().place_robot(robot, pose);
  msg::SetPose order;
  fill(order.mutable_pose(), sim::seen_from(rig(robot).side, pose));
  give(robot, order);
}

void Scenario::start_play() {
  for (const sim::Side side : {sim::Side::home, sim::Side::away}) whistle(side, msg::RefereeCommand::START);
  step();
}

void Scenario::reboot(std::size_t robot, const std::function<void()>& meanwhile) {
  for (const msgbus::ModuleId module : lockstep().modules(robot)) lockstep().kill(robot, module);
  run_for(1);
  if (meanwhile) meanwhile();
  for (const msgbus::ModuleId module : lockstep().modules(robot)) lockstep().start(robot, module);
  remind(robot);
}

std::optional<double> Scenario::await(const Condition& eventually, double limit, const Condition& always) {
  for (const double start = time(); time() - start <= limit && (!always || always()); step()) {
    if (eventually()) return time() - start;
  }
  return std::nullopt;
}

const msg::WorldState& Scenario::world(std::size_t robot) const { return rig(robot).world.state(); }

double Scenario::pose_error(std::size_t robot) const {
  return distance(pose_in<FieldFrame>(world(robot).pose()).position,
                  sim::seen_from(rig(robot).side, pose(robot).position));
}

FieldPose Scenario::free_pose(Random& random) const {
  const double room = 1.5 * settings.body.radius;
  while (true) {
    const FieldPoint point{random.uniform(-1, 1) * (field.half_length() - room),
                           random.uniform(-1, 1) * (field.half_width() - room)};
    const auto is_near = [&](const sim::TrueRobot& robot) {
      return distance(robot.pose.position, point) < 2 * room;
    };
    if (distance(scene().ball, point) > 2 * room && std::ranges::none_of(scene().robots, is_near))
      return {point, random.uniform(-pi, pi)};
  }
}

}  // namespace oranje::scenarios
