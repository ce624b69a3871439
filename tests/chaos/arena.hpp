#pragma once

#include <deque>
#include <functional>

#include "apps/standing_command.hpp"
#include "chaos/hub.hpp"
#include "chaos/robot.hpp"
#include "msgbus/udp/gateway.hpp"
#include "simulator/referees/referee.hpp"
#include "simulator/renderer.hpp"

namespace oranje::chaos {

/// A team at play in real time, without opponents: the field, the referee, a base station and the network.
class Arena {
 public:
  Arena(const Setup& setup, Verdict& verdict);

  /// Runs until `done`, or for `patience` seconds. False in the second case.
  bool run_until(const std::function<bool()>& done, double patience);
  void after(double delay, std::function<void()> act);
  /// Calls `act` each step for so many seconds.
  void during(double duration, const std::function<void()>& act);
  bool has_plans() const { return !plans_.empty(); }

  void plug_in(const Robot& robot);
  /// Puts the robot down there, and tells it so.
  void carry(Robot& robot, const FieldPose& pose);
  const FieldPose& pose_of(const Robot& robot) const {
    return physics_.scene().robots[robot.number() - 1].pose;
  }
  /// The referee starts this robot again, if play is on.
  void start_again(const Robot& robot);
  /// True if, since then, the robots that can play have all published the same roles for each other.
  bool roles_agree(double since) const;

  Hub hub;
  std::deque<Robot> robots;
  msgbus::Node& station() { return station_.node(); }

 private:
  struct Call {
    StandingCommand standing;
    msg::RefereeCommand command;
    double given = 0;
    double pose_told = 0;
    bool stop_confirmed = false;
  };
  void step();
  void play(double seconds);
  void give_call(std::size_t robot, msg::RefereeCommand command);
  void watch_pose(std::size_t robot);
  void repeat_call(std::size_t robot);

  Verdict& verdict_;
  std::array<sim::Config, 2> sides_;
  sim::Physics physics_;
  sim::Renderer renderer_;
  std::unique_ptr<sim::Referee> referee_;
  std::vector<Call> calls_;
  msgbus::Gateway gateway_;
  msgbus::Endpoint station_;
  std::multimap<double, std::function<void()>> plans_;
  msgbus::Time began_;
  double seconds_ = 0;
  double next_frame_ = 0;
};

}  // namespace oranje::chaos
