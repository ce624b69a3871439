#include "system/live_robot.hpp"

#include <gtest/gtest.h>

#include <csignal>

#include "drivers/twins/scout_board.hpp"
#include "msgbus/sysv/claim.hpp"

namespace oranje::system {

Words lenient_settings() {
  return {"--set", "supervisor.heartbeat_timeout=3", "--set", "supervisor.start_timeout=30"};
}

Words grey_camera(const support::Scratch& scratch) {
  scratch.write("grey/frame.ppm", "P6 64 48 255\n" + std::string(std::size_t{64} * 48 * 3, 'x'));
  return {"--set", "vision.source=" + (scratch / "grey").string()};
}

Words RobotView::command_line(const Words& arguments) const {
  return program + arguments + Words{"--bus", bus, "--robot", std::to_string(number)};
}

Json RobotView::module(const std::string& name) const {
  const Json modules = status().at("modules");
  for (const Json& each : modules) {
    if (each.at("name") == name) return each;
  }
  throw std::runtime_error{"the status has no module " + name};
}

RobotView::Pids RobotView::await_modules(const Pids& replaced) const {
  Pids pids;
  Outcome last;
  const bool all_run = eventually([&] {
    last = command({"status", "--json"});
    return last.status == 0 && std::ranges::all_of(last.json().at("modules"), [&](const Json& each) {
             if (each.at("state") != "running") return false;
             const std::string name = each.at("name");
             pids[name] = each.at("pid");
             return !replaced.contains(name) || replaced.at(name) != pids[name];
           });
  });
  if (!all_run) throw std::runtime_error{"not every module runs: " + last.out + last.errors};
  return pids;
}

LiveRobot::LiveRobot(const Words& arguments, const RobotView& place)
    : RobotView{place},
      supervisor{command_line(Words{"run", "--parent", std::to_string(::getpid())} + lenient_settings() +
                              arguments)} {
  try {
    pids = await_modules();
  } catch (const std::runtime_error& error) {
    throw std::runtime_error{error.what() + supervisor.errors()};
  }
}

LiveRobot::~LiveRobot() {
  const Outcome outcome = supervisor.end_with(SIGTERM);
  if (testing::Test::HasFailure() || std::uncaught_exceptions() > 0) std::cerr << outcome.errors;
  msgbus::sweep_abandoned_places(bus);
}

void LiveRobot::await_base() const {
  EXPECT_TRUE(
      eventually([&] { return command({"bus", "ask", "BaseStatus"}).json().value("fault", "?").empty(); }));
}

Wheels::Wheels()
    : board_{[this](const std::stop_token& stop) {
        drivers::ScoutBoard board{0.3452, 5, 0};
        const msgbus::Time began = msgbus::monotonic_now();
        while (!stop.stop_requested()) {
          std::this_thread::sleep_for(std::chrono::milliseconds{5});
          const double now = msgbus::to_seconds(msgbus::monotonic_now() - began);
          cable_.write(board.receive(cable_.read(), now));
          const drivers::Velocity motion = board.take_motion(now);
          speed_ = motion.forward;
          moving_ = motion.forward != 0 || motion.turn != 0;
        }
      }} {}

}  // namespace oranje::system
