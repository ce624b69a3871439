#include "scenarios/realism.hpp"

#include <fmt/format.h>

#include <deque>
#include <numeric>

namespace oranje::scenarios {
namespace {

using sim::Side;

constexpr double period = 0.05;

class Realism {
 public:
  void watch(const Cast& cast) {
    constexpr double duration = 300;
    Scenario match{cast.setup().for_match(cast.seed, duration)};
    std::deque<sim::GroundTruth> past;
    std::vector<FieldPoint> believed(match.scene().robots.size());
    bool was_playing = false;
    for (double since = 0; match.time() < duration; match.run_for(period)) {
      if (match.playing() != was_playing)
        add(was_playing ? "spell of play, s" : "stop to start, s",
            match.time() - std::exchange(since, match.time()));
      was_playing = match.playing();
      add("mean: in play", was_playing ? 1 : 0);
      if (!was_playing) past.clear();
      past.push_back(match.scene());
      if (past.size() > 19) past.pop_front();
      if (past.size() == 19) add_motion(past.front(), past[9], past.back());
      for (std::size_t robot = 0; robot < believed.size(); ++robot) {
        const FieldPoint before = std::exchange(believed[robot], own_place(match, robot));
        if (past.size() > 1)
          add("mean: pose jumps a robot-minute",
              distance(before, believed[robot]) - 4 * period > 0.3 ? 1200 : 0);
      }
      if (!was_playing) continue;
      add_obstacles(match);
      add_ball(match);
    }
    goals_ += match.tally(Side::home).goals + match.tally(Side::away).goals;
  }

  void print() {
    for (auto& [name, values] : samples_) {
      std::ranges::sort(values);
      const auto at = [&own = values](double share) {
        return own[static_cast<std::size_t>(share * static_cast<double>(own.size() - 1))];
      };
      if (name.starts_with("mean")) {
        fmt::print("{}: {:.3f}\n", name,
                   std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size()));
      } else {
        fmt::print("{}: {:.2f} / {:.2f} / {:.2f}, of {}\n", name, at(0.5), at(0.9), at(0.99), values.size());
      }
    }
    const double minutes =
        static_cast<double>(std::ranges::count(samples_["mean: in play"], 1.0)) * period / 60;
    fmt::print("a minute of play: {:.1f} restarts, {:.2f} goals\n",
               static_cast<double>(samples_["stop to start, s"].size()) / minutes, goals_ / minutes);
  }

 private:
  void add(const std::string& name, double value) { samples_[name].push_back(value); }

  static FieldPoint own_place(const Scenario& match, std::size_t robot) {
    return sim::seen_from(match.rig(robot).side, pose_in<FieldFrame>(match.world(robot).pose()).position);
  }

  void add_motion(const sim::GroundTruth& first, const sim::GroundTruth& middle,
                  const sim::GroundTruth& last) {
    constexpr double span = 9 * period;
    for (std::size_t i = 0; i < last.robots.size(); ++i) {
      const FieldPoint velocity = (last.robots[i].pose.position - middle.robots[i].pose.position) / span;
      const FieldPoint before = (middle.robots[i].pose.position - first.robots[i].pose.position) / span;
      add(last.robots[i].number == 1 ? "keeper's speed" : "field player's speed", velocity.norm());
      if (last.robots[i].number == 1) continue;
      add("mean: below 0.2 m/s", velocity.norm() < 0.2 ? 1 : 0);
      add("acceleration", distance(velocity, before) / span);
    }
    add("ball's speed", last.ball_velocity.norm());
  }

  /// Home's second robot stands for its team's fused list, against where the away robots say that they are.
  void add_obstacles(const Scenario& match) {
    const auto range_of = [&](FieldPoint place) {
      double range = HUGE_VAL;
      for (const sim::TrueRobot& robot : match.scene().robots) {
        if (robot.side == Side::home) range = std::min(range, distance(robot.pose.position, place));
      }
      return std::string{range < 2 ? "0-2 m" : range < 4 ? "2-4 m" : range < 6 ? "4-6 m" : "beyond"};
    };
    std::vector<FieldPoint> listed;
    for (const msg::Track& track : match.world(1).obstacles()) {
      if (track.kind() != msg::Track::TEAMMATE && track.has_position())
        listed.push_back(point_in<FieldFrame>(track.position()));
    }
    for (std::size_t robot = 0; robot < match.scene().robots.size(); ++robot) {
      if (match.rig(robot).side == Side::home) continue;
      const FieldPoint said = own_place(match, robot);
      const auto nearest =
          std::ranges::min_element(listed, {}, [&](FieldPoint each) { return distance(each, said); });
      const bool is_found = nearest != listed.end() && distance(*nearest, said) < 1;
      add("mean: robots missed, " + range_of(said), is_found ? 0 : 1);
      if (!is_found) continue;
      add("obstacle error, " + range_of(said), distance(*nearest, said));
      add("mean: obstacles with no robot, " + range_of(said), 0);
      listed.erase(nearest);
    }
    for (const FieldPoint place : listed) add("mean: obstacles with no robot, " + range_of(place), 1);
  }

  void add_ball(const Scenario& match) {
    const std::size_t watcher = match.scene().robots.size() - 1;
    const msg::Track& ball = match.world(watcher).ball();
    for (std::size_t robot = 0; match.rig(robot).side == Side::home && ball.has_position(); ++robot) {
      if (!match.world(robot).holds_ball()) continue;
      const FieldPoint held = pose_in<FieldFrame>(match.world(robot).pose()).from_robot({0.3, 0});
      add("their ball against the one held", distance(-point_in<FieldFrame>(ball.position()), held));
    }
  }

  std::map<std::string, std::vector<double>> samples_;
  double goals_ = 0;
};

}  // namespace

void print_realism(Cast cast, int matches) {
  Realism realism;
  for (int match = 0; match < matches; ++match, ++cast.seed) realism.watch(cast);
  realism.print();
}

}  // namespace oranje::scenarios
