#pragma once

#include <functional>

#include "oranje/messages/convert.hpp"
#include "simulator/lockstep_stage.hpp"
#include "simulator/match.hpp"

namespace oranje::scenarios {

struct Cast {
  std::string home = "default";
  std::string away = "idle";
  int home_robots = 4;
  int away_robots = 4;
  Words settings;  ///< as --set
  std::uint64_t seed = 1;
  bool percepts = true;
  bool refereed = false;
  std::string league = "classic";
  /// A test of one mechanism wants no other error in its way. Empty for the league's own.
  std::string world = "ideal";

  /// Five a side under today's rules, with the referee.
  static Cast of_msl(std::uint64_t seed, const std::string& away = "default");
  sim::MatchSetup setup() const;
};

/// A lockstep match in which a test moves things about. Robots are indexed home first.
class Scenario : public sim::Match {
 public:
  using Condition = std::function<bool()>;
  explicit Scenario(const sim::MatchSetup& setup);
  explicit Scenario(const Cast& cast) : Scenario{cast.setup()} {}

  /// Puts a robot there, in the home team's frame, and tells it so.
  void place(std::size_t robot, const FieldPose& pose);
  void start_play();
  /// Its whole stack is down for a second, while `meanwhile` may move it.
  void reboot(std::size_t robot, const std::function<void()>& meanwhile = {});
  /// The seconds until `eventually` held; empty if it did not within `limit`, or `always` failed first.
  std::optional<double> await(const Condition& eventually, double limit, const Condition& always = {});

  sim::LockstepStage& lockstep() { return dynamic_cast<sim::LockstepStage&>(stage()); }
  const msg::WorldState& world(std::size_t robot) const;
  const FieldPose& pose(std::size_t robot) const { return scene().robots.at(robot).pose; }
  double pose_error(std::size_t robot) const;
  bool is_localised(std::size_t robot) const { return world(robot).localised() && pose_error(robot) < 0.5; }
  /// Anywhere on the field where a robot fits.
  FieldPose free_pose(Random& random) const;

  /// The report follows the order as the match runs on.
  template <class Order>
  std::shared_ptr<msgbus::OrderReport> give(std::size_t robot, const Order& order) {
    auto report = std::make_shared<msgbus::OrderReport>(msgbus::OrderState::started);
    lockstep().observer(robot).order(order, [report](const auto& news, msgbus::Time) { *report = news; });
    return report;
  }
  template <class Reply, class... Query>
  Reply ask(std::size_t robot, const Query&... query) {
    std::optional<Reply> reply;
    lockstep().observer(robot).ask<Reply>(
        query..., [&](const msgbus::Answer<Reply>& answer, msgbus::Time) { reply = answer.value; });
    step();
    return reply.value();
  }

  const sim::Config settings;
  const Field field{settings.field};
};

}  // namespace oranje::scenarios
