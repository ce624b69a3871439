#include "console/live/controls.hpp"

#include <fmt/format.h>

#include "common/text.hpp"
#include "messages/convert.hpp"
#include "messages/world.pb.h"
#include "remote/robot_control.hpp"

namespace oranje::console {
namespace {

Line::OnOutcome concluding(const Reply& reply) {
  return [reply](const std::string& failure) { reply.conclude(failure); };
}

FieldPose pose_of(const Json& request) {
  return {{request.at("x").get<double>(), request.at("y").get<double>()}, request.value("heading", 0.0)};
}

Line& simulator_of(Roster& roster) {
  if (roster.simulator() == nullptr) throw std::invalid_argument{"no simulated match is running"};
  return *roster.simulator();
}

/// Replies once every robot that is known has obeyed or failed to. The others are told too, in case they are
/// there.
void tell_all(const std::vector<Roster::Team*>& teams, const msg::RefereeCommand& command,
              const Reply& reply) {
  struct Tally {
    int waiting = 0;
    Words failures;
  };
  const auto tally = std::make_shared<Tally>();
  for (Roster::Team* team : teams) {
    for (auto& [number, robot] : *team) {
      const bool counts = robot.is_known();
      tally->waiting += counts ? 1 : 0;
      robot.line().order(command, [=, number = number](const std::string& failure) {
        if (!counts) return;
        if (!failure.empty()) tally->failures.push_back(fmt::format("robot {}: {}", number, failure));
        if (--tally->waiting == 0) reply.conclude(fmt::format("{}", fmt::join(tally->failures, "; ")));
      });
    }
  }
  if (tally->waiting == 0) reply.fail("no robot is known");
}

// The simulator's referee would start the robots again, so commands go through it. A stop also goes straight
// to the robots.
void referee(Roster& roster, const Json& request, const Focus& focus, const Reply& reply) {
  std::string side = request.value("side", "");
  if (focus.team != 0 && !side.empty()) side = side == "ours" ? "theirs" : "ours";
  const std::string word = request.at("command");
  msg::ControlSimulation order;
  *order.mutable_command() = command_in_words(word, side);
  Line* simulator = roster.simulator();
  if (word == "stop") {
    tell_all({&roster.team(0), &roster.team(1)}, order.command(), reply);
    if (simulator != nullptr) simulator->order(order, [](const std::string&) {});
  } else if (simulator != nullptr) {
    simulator->order(order, concluding(reply));
  } else {
    tell_all({&roster.team(focus.team)}, command_in_words(word, request.value("side", "")), reply);
  }
}

void move_in_simulation(Roster& roster, const Json& request, const Focus& focus, const Reply& reply) {
  msg::ControlSimulation order;
  if (request.contains("number")) {
    order.mutable_place_robot()->set_number(request.at("number"));
    order.mutable_place_robot()->set_away(request.value("away", false));
    fill(order.mutable_place_robot()->mutable_pose(), pose_of(request));
    if (focus.team != 0) turn_round(*order.mutable_place_robot());
  } else {
    fill(order.mutable_place_ball(), pose_of(request).position);
    if (focus.team != 0) turn_round(*order.mutable_place_ball());
  }
  simulator_of(roster).order(order, concluding(reply));
}

void change_setting(LiveRobot& robot, const Json& request, const Reply& reply) {
  msg::ChangeSettings order;
  order.add_assignments(request.at("key").get<std::string>() + '=' + request.at("value").get<std::string>());
  const auto on_outcome = [&robot, reply](const std::string& failure) {
    if (!failure.empty()) return reply.fail(failure);
    robot.fetch_settings([reply](const auto&) { reply.conclude({}); });
  };
  robot.line().order(order, on_outcome, daemon_named(request.at("module")));
}

}  // namespace

void control(Roster& roster, const std::string& verb, const Json& request, const Focus& focus,
             const Reply& reply) {
  require_known("request", verb, {"referee", "pause", "move", "restart", "set_pose", "change_setting"});
  if (verb == "referee") {
    referee(roster, request, focus, reply);
  } else if (verb == "pause") {
    msg::ControlSimulation order;
    order.set_pause(request.at("paused"));
    simulator_of(roster).order(order, concluding(reply));
  } else if (verb == "move") {
    move_in_simulation(roster, request, focus, reply);
  } else if (verb == "restart") {
    msg::ControlModule order;
    order.set_module(catalogue().module_name(daemon_named(request.at("module"))));
    roster.robot(focus).line().order(order, concluding(reply));
  } else if (verb == "set_pose") {
    msg::SetPose order;
    fill(order.mutable_pose(), pose_of(request));
    roster.robot(focus).line().order(order, concluding(reply));
  } else {
    change_setting(roster.robot(focus), request, reply);
  }
}

}  // namespace oranje::console
