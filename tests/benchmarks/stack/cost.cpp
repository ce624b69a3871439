// The processor time and memory of robots' processes, as the kernel counts them.
#include <deque>
#include <fstream>
#include <limits>
#include <map>

#include "harness.hpp"
#include "host/program.hpp"
#include "msgbus/sysv/endpoint.hpp"
#include "oranje/messages/percepts.pb.h"
#include "oranje/messages/table.hpp"
#include "stack/matches.hpp"
#include "support/scratch.hpp"

namespace benchmarks {
namespace {

using namespace oranje;
using msgbus::Time;

double cpu_seconds(pid_t process) {
  clockid_t clock{};
  timespec used{};
  if (::clock_getcpuclockid(process, &clock) != 0 || ::clock_gettime(clock, &used) != 0)
    throw std::runtime_error{"a module died during the measurement"};
  return static_cast<double>(used.tv_sec) + 1e-9 * static_cast<double>(used.tv_nsec);
}

double megabytes(pid_t process, const std::string& label) {
  std::ifstream summary{"/proc/" + std::to_string(process) + "/smaps_rollup"};
  for (std::string word; summary >> word;) {
    if (double kibibytes = 0; word == label && summary >> kibibytes) return kibibytes * 1024 / 1e6;
  }
  throw std::runtime_error{"cannot read a module's memory use"};
}

/// Counts the frames that one robot's vision gets through, since dropping some would save it time.
class FrameCounter {
 public:
  explicit FrameCounter(const msgbus::Place& robot)
      : tool_{catalogue(), msgbus::Claim::take_tool(robot.bus(), robot.address().robot)} {
    tool_.node().subscribe<msg::Percepts>([this](const msg::Percepts&, Time) { ++frames_; });
  }
  int count() {
    tool_.poll();
    return frames_;
  }

 private:
  msgbus::Endpoint tool_;
  int frames_ = 0;
};

/// Each is for one robot, as the mean of those measured.
struct Cost {
  double core_percent = 0;
  double pss_mb = 0;
  double rss_mb = 0;
  double frames_per_second = 0;
  double team_kbit_per_second = 0;
};

double kbit_sent(const sim::Match& match) {
  return match.radio_kbit_per_second(sim::Side::home) * match.time();
}

/// Over some seconds from the kick-off, for the first `robots` of the match.
Cost cost_in_play(const sim::MatchSetup& setup, int robots, double seconds) {
  sim::Match match{setup};
  run_until_play(match);
  std::vector<pid_t> processes;
  std::deque<FrameCounter> counters;
  for (int robot = 0; robot < robots; ++robot) {
    const msgbus::Place supervisor = place_of(match, robot, module_id::supervisor);
    processes.push_back(supervisor.holder().value());
    for (const msgbus::ModuleId module : supervised_modules({})) {
      if (module != module_id::vision || !setup.percepts)
        processes.push_back(supervisor.with_module(module).holder().value());
    }
    counters.emplace_back(supervisor);
  }
  const auto per_robot = [&](auto& each, const auto& figure) {
    double sum = 0;
    for (auto& one : each) sum += figure(one);
    return sum / robots;
  };
  const auto frames = [&] { return per_robot(counters, std::mem_fn(&FrameCounter::count)); };

  const double cpu_before = per_robot(processes, cpu_seconds);
  const double kbit_before = kbit_sent(match);
  const Time start = msgbus::monotonic_now();
  for (const double end = match.time() + seconds; match.time() < end; frames()) match.run_for(0.1);
  const double elapsed = msgbus::to_seconds(msgbus::monotonic_now() - start);
  const Cost cost{100 * (per_robot(processes, cpu_seconds) - cpu_before) / elapsed,
                  per_robot(processes, [](pid_t process) { return megabytes(process, "Pss:"); }),
                  per_robot(processes, [](pid_t process) { return megabytes(process, "Rss:"); }),
                  frames() / elapsed, (kbit_sent(match) - kbit_before) / elapsed};
  if (cost.frames_per_second < 0.95 * setup.sides[0].camera.frame_rate) {
    std::fprintf(stderr, "This machine kept up only %.1f frames/s, so the robots' time is understated.\n",
                 cost.frames_per_second);
  }
  return cost;
}

Cost cost_while(bool recording, sim::MatchSetup setup, int robots, double seconds) {
  const support::Scratch logs;
  if (recording) setup.log_folder = logs.path();
  return cost_in_play(setup, robots, seconds);
}

/// Today's league has places for five and a substitute; this makes room for any number.
sim::MatchSetup match_of_teams(int home_size, int away_size) {
  std::string parking;
  for (int robot = 0; robot < home_size; ++robot)
    parking += "[" + std::to_string(-2 - 0.7 * robot) + ", -7.45, 1.571],";
  sim::MatchSetup setup = todays_match(
      home_size, away_size,
      {"simulator.team_size=" + std::to_string(home_size), "field.parking_poses=[" + parking + "]",
       "rules.players=" + std::to_string(home_size), "world_model.opponents=" + std::to_string(away_size),
       "formation.positions=" + std::to_string(std::max(home_size, 5))});
  setup.percepts = true;
  return setup;
}

constexpr std::array compared_sizes{2, 5, 11};

/// The matches take turns, so that a change in the machine's speed falls on all of them.
std::map<int, double> lockstep_percent_per_robot() {
  constexpr int seconds = 60;
  std::map<int, sim::Match> matches;
  for (const int size : compared_sizes) {
    sim::MatchSetup setup = match_of_teams(size, size);
    setup.lockstep = true;
    run_until_play(matches.try_emplace(size, setup).first->second);
  }
  std::map<int, double> percent;
  for (int second = 0; second < seconds; ++second) {
    for (auto& [size, match] : matches) {
      const double before = cpu_seconds(::getpid());
      match.run_for(1);
      percent[size] += 100 * (cpu_seconds(::getpid()) - before) / seconds / (2 * size);
    }
  }
  return percent;
}

}  // namespace

void stack_cost() {
  constexpr int size = 5;
  constexpr double seconds = 10;
  // In this order a steady drift in the machine's speed cancels out.
  constexpr std::array recordings{false, true, true, false};
  std::array<double, 2> percent{};
  double slowest = std::numeric_limits<double>::max();
  double largest = 0;
  for (const bool recording : recordings) {
    const Cost cost = cost_while(recording, todays_match(size, size), 2 * size, seconds);
    percent[recording ? 1 : 0] += cost.core_percent * 2 / recordings.size();
    slowest = std::min(slowest, cost.frames_per_second);
    largest = std::max(largest, cost.rss_mb);
  }
  report("stack_core_percent", percent[0]);
  report("stack_core_percent_recording", percent[1]);
  report("recording_cpu_vs_off", percent[1] / percent[0]);
  report("stack_frames_per_s", slowest);
  report("stack_rss_mb", largest);
  // Ten robots on one machine would share their libraries' pages, as real ones cannot.
  report("stack_pss_mb", cost_while(true, todays_match(1, 0), 1, seconds).pss_mb);
}

void team_sizes() {
  constexpr int opponents = 2;
  constexpr double seconds = 10;
  for (const auto& [size, lockstep_percent] : lockstep_percent_per_robot()) {
    const std::string team = "team_of_" + std::to_string(size);
    const Cost cost = cost_in_play(match_of_teams(size, opponents), size, seconds);
    report(team + "_core_percent", cost.core_percent);
    report(team + "_kbit_s", cost.team_kbit_per_second);
    report(team + "_lockstep_core_percent", lockstep_percent);
  }
}

}  // namespace benchmarks
