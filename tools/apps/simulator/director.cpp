#include "simulator/director.hpp"

#include "host/program.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/inspection.pb.h"

namespace oranje::sim {
namespace {

using msgbus::Verdict;

msg::Simulation simulation_of(const Match& match) {
  msg::Simulation state;
  fill(state.mutable_ball(), match.scene().ball);
  for (const TrueRobot& robot : match.scene().robots) {
    msg::Simulation::Robot* shown = state.add_robots();
    shown->set_away(robot.side == Side::away);
    shown->set_number(robot.number);
    fill(shown->mutable_pose(), robot.pose);
  }
  state.set_paused(match.is_paused());
  state.set_seconds(match.time());
  state.set_home_goals(match.tally(Side::home).goals);
  state.set_away_goals(match.tally(Side::away).goals);
  return state;
}

Verdict place(Match& match, const Field& field, const msg::ControlSimulation& order) {
  const msg::Simulation::Robot& wanted = order.place_robot();
  const FieldPose pose = order.has_place_ball() ? FieldPose{point_in<FieldFrame>(order.place_ball())}
                                                : pose_in<FieldFrame>(wanted.pose());
  if (!pose.is_finite() || !field.contains(pose.position, field.size().walled ? 0 : field.size().border))
    return Verdict::refuse("that place is off the carpet");
  if (order.has_place_ball()) {
    match.put_ball(pose.position);
    return Verdict::accept();
  }
  const std::vector<TrueRobot>& robots = match.scene().robots;
  const auto robot = std::ranges::find_if(robots, [&](const TrueRobot& each) {
    return (each.side == Side::away) == wanted.away() && each.number == static_cast<int>(wanted.number());
  });
  if (robot == robots.end()) return Verdict::refuse("there is no such robot");
  match.physics().place_robot(robot - robots.begin(), pose);
  return Verdict::accept();
}

}  // namespace

Director::Director(Match& match, const std::string& bus, const FieldSettings& field)
    : match_{match},
      field_{field},
      endpoint_{catalogue(), claim_or_refuse({bus, {0, module_id::truth}}, "a simulated match")} {
  endpoint_.node().on_question<msg::Simulation>([this](msgbus::Time) { return simulation_of(match_); });
  endpoint_.node().on_order<msg::ControlSimulation>(
      [this](const msg::ControlSimulation& order, msgbus::Time) {
        if (order.has_place_ball() || order.has_place_robot()) return place(match_, field_, order);
        if (order.command().has_of_ends())
          return Verdict::refuse("in a simulated match only its referee changes ends");
        if (order.has_command()) {
          match_.overrule(order.command());
        } else if (order.pause()) {
          match_.overrule({});
        } else {
          match_.resume();
        }
        return Verdict::accept();
      });
}

}  // namespace oranje::sim
