#include "chaos/arena.hpp"

#include <thread>

#include "drivers/kicker/fifo_kicker.hpp"
#include "host/program.hpp"
#include "simulator/referees/classic_referee.hpp"
#include "simulator/referees/msl_referee.hpp"

namespace oranje::chaos {
namespace {

constexpr double step_seconds = 0.01;
constexpr msgbus::RobotId station_number = 200;

std::vector<sim::TrueRobot> line_up(const sim::Config& settings) {
  std::vector<sim::TrueRobot> robots;
  const Field field{settings.field};
  for (int number = 1; number <= settings.simulator.team_size; ++number) {
    const std::optional<FieldPose> parked = field.parking_pose(number);
    robots.push_back({sim::Side::home, number, parked ? *parked : field.kickoff_pose(number, false).value()});
  }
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
      renderer_{sides_[0], setup.seed},
      gateway_{catalogue(), station_claim(hub), gateway_config(sides_[0].get<NetworkSettings>())},
      station_{catalogue(), msgbus::Claim::take_tool(bus, station_number)} {
  const auto whistle = [this](std::size_t robot, const msg::RefereeCommand& call) { give_call(robot, call); };
  if (setup.is_msl()) {
    const double half_time = std::max(setup.duration / 2, 60.0);
    referee_ = std::make_unique<sim::MslReferee>(sides_, physics_, whistle, setup.seed, half_time);
  } else {
    referee_ = std::make_unique<sim::ClassicReferee>(sides_, physics_, whistle, setup.seed);
    for (const Check check : {Check::lost, Check::half}) verdict.leave_out(check);
  }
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

void Arena::carry(Robot& robot, const FieldPose& pose) {
  physics_.place_robot(robot.number() - 1, pose);
  robot.tell_pose(station(), pose);
}

void Arena::start_again(const Robot& robot) {
  const std::size_t index = robot.number() - 1;
  msg::RefereeCommand command = calls_[index].command;
  if (command.command() != msg::RefereeCommand::START) return;
  // Or this robot would play on while its team-mates wait for the kick.
  if (command.has_set_piece() && seconds_ - calls_[index].given < sides_[0].rules.penalty_time)
    return after(0.5, [this, &robot] { start_again(robot); });
  command.clear_set_piece();
  if (command.has_of_ends())
    command.mutable_of_ends()->set_age(command.of_ends().age() +
                                       static_cast<float>(seconds_ - calls_[index].given));
  give_call(index, command);
}

void Arena::give_call(std::size_t robot, msg::RefereeCommand command) {
  Call& call = calls_[robot];
  command.set_serial(call.command.serial() + 1);
  std::tie(call.command, call.given, call.stop_confirmed) = std::tuple{command, seconds_, false};
  if (command.command() == msg::RefereeCommand::START) robots[robot].release();
  repeat_call(robot);
}

void Arena::repeat_call(std::size_t robot) {
  msg::RefereeCommand command = calls_[robot].command;
  command.set_age(static_cast<float>(seconds_ - calls_[robot].given));
  if (command.has_of_ends()) command.mutable_of_ends()->set_age(command.of_ends().age() + command.age());
  const auto on_report = [this, robot, serial = command.serial()](const msgbus::OrderReport& report,
                                                                  msgbus::Time) {
    Call& call = calls_[robot];
    if (report.state == msgbus::OrderState::done && serial == call.command.serial())
      call.stop_confirmed = call.command.command() == msg::RefereeCommand::STOP ||
                            (call.command.command() != msg::RefereeCommand::START &&
                             !sides_[0].rules.robots_place_themselves());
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
    if (sides_[0].rules.robots_place_themselves()) watch_pose(i);
  }
  play(elapsed);
  while (!plans_.empty() && plans_.begin()->first <= verdict_.now) plans_.extract(plans_.begin()).mapped()();
}

// A robot that has given up its search is told where it is, as its team would do.
void Arena::watch_pose(std::size_t robot) {
  constexpr double patience = 20;
  Robot& watched = robots[robot];
  sim::TrueRobot truth = physics_.scene().robots[robot];
  if (!watched.wheels.is_driven()) truth.velocity = {};  // it coasts, or is pushed
  const bool has_heard = watched.status().game().ends_changed_ns() != 0;
  watched.pose.watch(watched.world(), truth, has_heard || !calls_[robot].command.has_of_ends());
  if (watched.pose.lost_for() < patience || verdict_.now - calls_[robot].pose_told < patience) return;
  calls_[robot].pose_told = verdict_.now;
  verdict_.count("run/poses_told");
  watched.tell_pose(station(), truth.pose);
}

void Arena::play(double seconds) {
  referee_->watch(seconds_);
  referee_->take_calls();
  std::vector<Twist> wheels;
  for (std::size_t i = 0; i < robots.size(); ++i) {
    wheels.push_back(robots[i].take_motion(seconds_));
    physics_.drive_handlers(i, robots[i].handlers.command_at(seconds_));
    robots[i].handlers.arms = physics_.arms_of(i);
    const std::string kicks = robots[i].take_kicks();
    const bool is_lob = kicks.starts_with(drivers::FifoKicker::lob_mark);
    if (kicks.empty() || !physics_.kick(i, drivers::FifoKicker::strength_of(kicks.back()), is_lob)) continue;
    referee_->on_kick(i, seconds_);
    verdict_.count("run/kicks");
  }
  const int parts = static_cast<int>(std::ceil(seconds / (2 * step_seconds)));
  for (int part = 0; part < parts; ++part) physics_.step(wheels, seconds / parts);
  if (seconds_ < next_frame_) return;
  next_frame_ = std::max(next_frame_ + 1 / sides_[0].camera.frame_rate, seconds_);
  for (std::size_t i = 0; i < robots.size(); ++i)
    robots[i].show(renderer_.render(physics_.scene(), i), began_ + msgbus::seconds(seconds_));
}

// One that has missed the kick of a set piece waits until its time is up, as the rules ask.
bool Arena::roles_agree(double since) const {
  const msg::TeamPlan* first = nullptr;
  for (const Robot& robot : robots) {
    const msg::TeamPlan* plan = robot.plan_since(since);
    if (plan == nullptr) return false;
    if (plan->unfit() || plan->sits_out() || robot.world() == nullptr || !robot.world()->localised())
      continue;
    // The referee is checking a robot, or has taken it off.
    if (calls_.at(robot.number() - 1).command.command() != calls_.front().command.command()) return true;
    if (first == nullptr) first = plan;
    if ((plan->play() == "set_piece") != (first->play() == "set_piece") && referee_->playing()) continue;
    const auto is_own = [&](const auto& each) { return static_cast<int>(each.robot()) == robot.number(); };
    if (std::ranges::none_of(plan->assignments(), is_own) ||
        !std::ranges::equal(plan->assignments(), first->assignments(), [](const auto& a, const auto& b) {
          return a.robot() == b.robot() && a.role() == b.role();
        }))
      return false;
  }
  return true;
}

}  // namespace oranje::chaos
