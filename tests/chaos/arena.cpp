#include "chaos/arena.hpp"

#include <thread>

#include "host/program.hpp"

namespace oranje::chaos {
namespace {

constexpr double step_seconds = 0.01;
constexpr msgbus::RobotId station_number = 200;

std::vector<sim::TrueRobot> line_up(const sim::Config& settings) {
  std::vector<sim::TrueRobot> robots;
  for (int number = 1; number <= settings.simulator.team_size; ++number)
    robots.push_back({sim::Side::home, number, Field{settings.field}.kickoff_pose(number, false).value()});
  return robots;
}

msgbus::Claim station_claim(Hub& hub) {
  hub.lay_cable(Hub::station, "/proc/self/ns/net");
  hub.bring_up(Hub::station, "/proc/self/ns/net");
  return claim_or_refuse({bus, {station_number, msgbus::gateway_module}}, "the base station");
}

}  // namespace

Arena::Arena(const Setup& setup, Verdict& verdict)
    : hub{setup.seed},
      verdict_{verdict},
      sides_{load_settings(setup.sources()), load_settings(setup.sources())},
      physics_{sides_[0], line_up(sides_[0]), setup.seed},
      detector_{sides_[0], setup.seed},
      referee_{sides_, physics_,
               [this](std::size_t robot, msg::RefereeCommand command) {
                 command.set_serial(calls_[robot].command.serial() + 1);
                 calls_[robot].command = command;
                 calls_[robot].stop_confirmed = false;
                 repeat_call(robot);
               },
               setup.seed},
      gateway_{catalogue(), station_claim(hub), gateway_config(sides_[0].get<NetworkSettings>())},
      station_{catalogue(), msgbus::Claim::take_tool(bus, station_number)} {
  for (const sim::TrueRobot& robot : physics_.scene().robots) {
    robots.emplace_back(setup, sides_[0], robot.number, verdict);
    calls_.push_back({{station_.node(), {.robot = static_cast<msgbus::RobotId>(robot.number)}}});
  }
  station_.node().every(StandingCommand::period, [this](msgbus::Time) {
    for (std::size_t robot = 0; robot < robots.size(); ++robot) repeat_call(robot);
  });
  began_ = msgbus::monotonic_now();
}

void Arena::plug_in(const Robot& robot) {
  hub.lay_cable(robot.number(), robot.network_namespace());
  hub.bring_up(robot.number(), robot.network_namespace());
}

void Arena::repeat_call(std::size_t robot) {
  const msg::RefereeCommand& command = calls_[robot].command;
  const auto on_report = [this, robot, serial = command.serial()](const msgbus::OrderReport& report,
                                                                  msgbus::Time) {
    Call& call = calls_[robot];
    if (report.state == msgbus::OrderState::done && serial == call.command.serial())
      call.stop_confirmed = call.command.command() != msg::RefereeCommand::START;
  };
  calls_[robot].standing.repeat(command, on_report);
}

void Arena::after(double delay, std::function<void()> act) {
  plans_.emplace(verdict_.now + delay, std::move(act));
}

void Arena::during(double duration, const std::function<void()>& act) {
  for (int step = 0; step * step_seconds < duration; ++step) after(step * step_seconds, act);
}

bool Arena::run_until(const std::function<bool()>& done, double patience) {
  for (const double give_up = verdict_.now + patience; !done(); step()) {
    if (verdict_.now > give_up) return false;
  }
  return true;
}

void Arena::step() {
  // When the whole machine stalls, the robots cannot be blamed for the time that passes.
  constexpr double longest_fair_step = 3 * step_seconds;
  std::this_thread::sleep_until(began_ + msgbus::seconds(seconds_ + step_seconds));
  const double before = std::exchange(seconds_, msgbus::to_seconds(msgbus::monotonic_now() - began_));
  const double elapsed = seconds_ - before;
  verdict_.now += std::min(elapsed, longest_fair_step);
  verdict_.count("run/held_up_s", std::max(0.0, elapsed - longest_fair_step));

  station_.poll();
  hub.relay(verdict_.now);
  for (std::size_t i = 0; i < robots.size(); ++i) {
    robots[i].wheels.set_cut("leave to play", calls_[i].stop_confirmed, 0);
    robots[i].wheels.set_cut("base station", !hub.connects(Hub::station, robots[i].number()),
                             sides_[0].supervisor.base_station_timeout);
    robots[i].serve(seconds_);
  }
  play(elapsed);
  while (!plans_.empty() && plans_.begin()->first <= verdict_.now) plans_.extract(plans_.begin()).mapped()();
}

void Arena::play(double seconds) {
  referee_.watch(seconds_);
  std::vector<Twist> wheels;
  for (std::size_t i = 0; i < robots.size(); ++i) {
    wheels.push_back(robots[i].take_motion(seconds_));
    const std::optional<double> kick = robots[i].take_kick();
    if (kick && physics_.kick(i, *kick)) verdict_.count("run/kicks");
  }
  const int parts = static_cast<int>(std::ceil(seconds / (2 * step_seconds)));
  for (int part = 0; part < parts; ++part) physics_.step(wheels, seconds / parts);
  if (seconds_ < next_frame_) return;
  next_frame_ = std::max(next_frame_ + 1 / sides_[0].camera.frame_rate, seconds_);
  for (std::size_t i = 0; i < robots.size(); ++i)
    robots[i].show(detector_.detect(physics_.scene(), i), began_ + msgbus::seconds(seconds_));
}

bool Arena::roles_agree(double since) const {
  const msg::TeamPlan* first = robots.front().plan_since(since);
  if (first == nullptr || first->assignments_size() != std::ssize(robots)) return false;
  return std::ranges::all_of(robots, [&](const Robot& robot) {
    const msg::TeamPlan* plan = robot.plan_since(since);
    return plan != nullptr &&
           std::ranges::equal(plan->assignments(), first->assignments(), [](const auto& a, const auto& b) {
             return a.robot() == b.robot() && a.role() == b.role();
           });
  });
}

}  // namespace oranje::chaos
