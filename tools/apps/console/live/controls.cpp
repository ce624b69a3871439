#include "console/live/controls.hpp"

#include <fmt/format.h>

#include <set>

#include "oranje/base/detail/text.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/world.pb.h"
#include "remote/robot_control.hpp"

namespace oranje::console {
namespace {

RobotConnection::OnOutcome concluding(const Reply& reply) {
  return [reply](const std::string& failure) { reply.conclude(failure); };
}

FieldPose pose_of(const Json& request) {
  return {{request.at("x").get<double>(), request.at("y").get<double>()}, request.value("heading", 0.0)};
}

RobotConnection& simulator_of(RobotFinder& finder) {
  if (finder.simulator() == nullptr) throw std::invalid_argument{"no simulated match is running"};
  return *finder.simulator();
}

/// Gives a referee's command, and replies with the robots that obeyed once all that are known have answered.
class RollCall : public std::enable_shared_from_this<RollCall> {
 public:
  explicit RollCall(Reply reply) : reply_{std::move(reply)} {}

  /// Robots that have never answered are told too, in case they are there.
  void tell(RobotFinder::Team& team, const msg::RefereeCommand& command) {
    const bool knows_any = std::ranges::any_of(team, [](const auto& each) { return each.second.is_known(); });
    for (auto& [number, robot] : team) {
      if (!robot.connection().is_switched_off())
        give(robot.connection(), command, robot.is_known() || !knows_any, robot.is_known());
    }
  }
  void tell(RobotConnection& simulator, const msg::ControlSimulation& order) {
    give(simulator, order, true, true);
  }

  void conclude_if_over() const {
    if (waiting_ > 0) return;
    if (!failures_.empty()) return reply_.fail(fmt::format("{}", fmt::join(failures_, "; ")));
    confirmed_.empty() ? reply_.fail("no robot answers") : reply_.succeed({{"confirmed", confirmed_}});
  }

 private:
  void give(RobotConnection& connection, const google::protobuf::Message& order, bool is_awaited,
            bool must_obey) {
    waiting_ += is_awaited ? 1 : 0;
    connection.order(
        order, [=, self = shared_from_this(), robot = connection.robot()](const std::string& failure) {
          if (failure.empty() && robot != 0) self->confirmed_.insert(robot);
          if (!failure.empty() && must_obey)
            self->failures_.push_back((robot != 0 ? fmt::format("robot {}: ", robot) : "the simulator: ") +
                                      failure);
          if (!is_awaited) return;
          --self->waiting_;
          self->conclude_if_over();
        });
  }

  Reply reply_;
  int waiting_ = 0;
  std::set<int> confirmed_;
  Words failures_;
};

// The simulator's referee would start the robots again, so commands go through it. A stop also goes straight
// to the robots.
void referee(RobotFinder& finder, const Json& request, const Focus& focus, const Reply& reply) {
  const std::string word = request.at("command");
  const std::string side = request.value("side", "");
  const msg::RefereeCommand command = command_in_words(word, side);
  RobotConnection* simulator = finder.simulator();
  msg::ControlSimulation order;
  *order.mutable_command() =
      focus.team == 0 || side.empty() ? command : command_in_words(word, side == "ours" ? "theirs" : "ours");
  if (simulator != nullptr && word != "stop") return simulator->order(order, concluding(reply));
  const auto call = std::make_shared<RollCall>(reply);
  for (const std::size_t team : {0U, 1U}) {
    if (team == focus.team || word == "stop") call->tell(finder.team(team), command);
  }
  if (simulator != nullptr) call->tell(*simulator, order);
  call->conclude_if_over();
}

void move_in_simulation(RobotFinder& finder, const Json& request, const Focus& focus, const Reply& reply) {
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
  simulator_of(finder).order(order, concluding(reply));
}

void change_setting(LiveRobot& robot, const Json& request, const Reply& reply) {
  msg::ChangeSettings order;
  order.add_assignments(request.at("key").get<std::string>() + '=' + request.at("value").get<std::string>());
  const auto on_outcome = [&robot, reply](const std::string& failure) {
    if (!failure.empty()) return reply.fail(failure);
    robot.fetch_settings([reply](const auto&) { reply.conclude({}); });
  };
  robot.connection().order(order, on_outcome, daemon_named(request.at("module")));
}

}  // namespace

void control(RobotFinder& finder, const std::string& verb, const Json& request, const Focus& focus,
             const Reply& reply) {
  require_known("request", verb, {"referee", "pause", "move", "restart", "set_pose", "change_setting"});
  if (verb == "referee") {
    referee(finder, request, focus, reply);
  } else if (verb == "pause") {
    msg::ControlSimulation order;
    order.set_pause(request.at("paused"));
    simulator_of(finder).order(order, concluding(reply));
  } else if (verb == "move") {
    move_in_simulation(finder, request, focus, reply);
  } else if (verb == "restart") {
    msg::ControlModule order;
    order.set_module(catalogue().module_name(daemon_named(request.at("module"))));
    finder.robot(focus).connection().order(order, concluding(reply));
  } else if (verb == "set_pose") {
    msg::SetPose order;
    fill(order.mutable_pose(), pose_of(request));
    finder.robot(focus).connection().order(order, concluding(reply));
  } else {
    change_setting(finder.robot(focus), request, reply);
  }
}

}  // namespace oranje::console
