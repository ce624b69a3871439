#pragma once

#include "oranje/messages/play.hpp"
#include "scenarios/scenario.hpp"

// Experiments on the skills, for the tests and for the figures in the docs.
namespace oranje::scenarios {

/// One home robot that takes its orders from the test, and opponents that stand still.
class Drill : public Scenario {
 public:
  Drill(Cast cast, const FieldPose& start, FieldPoint ball, const std::vector<FieldPoint>& opponents = {});

  /// Runs until the action has ended. It is reported as only started if `limit` passes or `always` fails.
  msgbus::OrderReport perform(const Action& action, double limit, const Condition& always = {});
  bool holds_ball() const;
  bool touches_no_robot() const;
};

/// Turns 134 degrees with the ball and passes to a point 4.5 m from the start (Van der Vecht 8.2).
/// Returns by how much the ball missed; empty if there was no pass, it fell short, or the robot first
/// dribbled to within 3 m.
std::optional<double> turn_and_pass(const Cast& cast);

/// A ball crosses slantwise in front of the robot at 1.2 m/s (Van der Vecht 8.3). Returns the seconds until
/// the robot really held it; empty if that took over five, or the ball reached a wall.
std::optional<double> intercept_crossing_ball(const Cast& cast);

/// One robot and the ball anywhere on the field, and a keeper that stands still. Returns the seconds to a
/// goal; empty if there was none in 30.
std::optional<double> score_alone(const Cast& given);

}  // namespace oranje::scenarios
