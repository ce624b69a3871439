#include "console/source.hpp"

#include "oranje/messages/convert.hpp"
#include "oranje/messages/devices.pb.h"
#include "oranje/messages/world.pb.h"

namespace oranje::console {

const std::map<const msgbus::Topic*, double>& field_view_messages() {
  static const std::map<const msgbus::Topic*, double> messages{
      {&topic<msg::WorldState>(), 0},   {&topic<msg::Route>(), 0.1},        {&topic<msg::TeamPlan>(), 0.1},
      {&topic<msg::Commitment>(), 0.2}, {&topic<msg::RobotStatus>(), 0.25}, {&topic<msg::BaseStatus>(), 0.5}};
  return messages;
}

void add_setting_values(SettingValues& values, const Words& lines, const std::string& changed_by) {
  constexpr std::string_view equals = " = ";
  for (const std::string& line : lines) {
    const std::size_t at = line.find(equals);
    if (at == std::string::npos) continue;
    SettingValue& value = values[line.substr(0, at)];
    // A module keeps the section of its own name, so that a change lasts as long as that module does.
    if (!line.starts_with(value.changed_by + '.')) value = {line.substr(at + equals.size()), changed_by};
  }
}

void turn_round(msg::Point& point) { fill(&point, -point_in<FieldFrame>(point)); }

void turn_round(msg::Simulation::Robot& robot) {
  const FieldPose pose = pose_in<FieldFrame>(robot.pose());
  fill(robot.mutable_pose(), FieldPose{-pose.position, wrap_angle(pose.heading + pi)});
  robot.set_away(!robot.away());
}

msg::Simulation turned_round(msg::Simulation scene) {
  if (scene.has_ball()) turn_round(*scene.mutable_ball());
  for (msg::Simulation::Robot& robot : *scene.mutable_robots()) turn_round(robot);
  const std::uint32_t home_goals = scene.home_goals();
  scene.set_home_goals(scene.away_goals());
  scene.set_away_goals(home_goals);
  return scene;
}

}  // namespace oranje::console
