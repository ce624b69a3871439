#include "team_skills/joint/pass_heuristics.hpp"

#include "oranje/soccer/shots.hpp"

namespace oranje::team::joint {
namespace {

bool minds_opponents(const PartnerView& view) {
  return view.settings.commitments.pass_heuristics == "opponents";
}

/// The chance that the ball gets there, and that no opponent is there to contest it.
double chance_of_pass(const PartnerView& view, FieldPoint from, FieldPoint to) {
  const Situation opponents = view.situation().without_teammates();
  const RobotPoint target = opponents.pose->to_robot(to);
  double room = 1;
  for (const Situation::Robot& robot : opponents.robots)
    room = std::min(room, distance(robot.position, target) / view.settings.tactics.pressure_distance);
  return room * chance_to_pass(opponents, opponents.pose->to_robot(from), target, view.settings);
}

/// 1 if `point` lies left of the line from the kicker to their goal, and otherwise -1.
double side_of_attack(const PartnerView& view, FieldPoint kicker, FieldPoint point) {
  return (Field{view.settings.field}.goal_centre(End::their) - kicker).cross(point - kicker) >= 0 ? 1 : -1;
}

}  // namespace

bool should_pass(const PartnerView& view) {
  const Situation& situation = view.situation();
  if (!situation.holds_ball() || !situation.pose || situation.pose->position.x >= 0) return false;
  if (!minds_opponents(view)) return view.defends;
  return Shots{situation, view.settings}.best({1, 0}).chance < view.settings.tactics.shot_chance;
}

std::optional<unsigned> pass_partner(const PartnerView& view) {
  constexpr double least_gain = 1;
  constexpr double widest_turn = 0.6;
  const FieldPose& pose = *view.situation().pose;
  const FieldPoint goal = Field{view.settings.field}.goal_centre(End::their);
  std::optional<unsigned> best;
  double most_gain = 0;
  for (const auto& [robot, mate] : view.situation().teammates) {
    double gain = distance(pose.position, goal) - distance(mate.position, goal);
    if (minds_opponents(view)) {
      const double chance = chance_of_pass(view, pose.position, mate.position);
      const bool feasible = gain >= least_gain && chance >= view.settings.commitments.pass_chance &&
                            std::abs(pose.to_robot(mate.position).angle()) <= widest_turn;
      gain *= feasible ? chance : 0;
    }
    if (gain > most_gain && static_cast<int>(robot) != view.settings.team_skills.keeper)
      std::tie(best, most_gain) = std::pair{robot, gain};
  }
  return best;
}

Action pass_to_other(const PartnerView& view) {
  constexpr double beside = 0.5;
  const Situation& situation = view.situation();
  if (!situation.pose || !situation.teammates.contains(view.other)) return {};
  FieldPoint target = situation.teammates.at(view.other).position;
  if (!minds_opponents(view)) target.y -= beside * side_of_attack(view, situation.pose->position, target);
  return {.skill = skill::aim_and_pass, .position = target};
}

Action await_pass(const PartnerView& view) {
  const Situation& situation = view.situation();
  if (!situation.pose || !situation.teammates.contains(view.other)) return {};
  const Field field{view.settings.field};
  const FieldPoint kicker = situation.teammates.at(view.other).position;
  const FieldPoint own = situation.pose->position;
  if (!minds_opponents(view)) {
    // The thesis's two places, scaled from its field of 9 by 5 m.
    return {.skill = skill::stand_by,
            .position = FieldPoint{field.half_length() * 2 / 3,
                                   side_of_attack(view, kicker, own) * field.half_width() * 0.48}};
  }
  // The kicker aims at the receiver, so it moves only to get out of an opponent's shadow.
  constexpr double step = 0.5;
  constexpr double cost_of_moving = 0.2;
  const FieldPoint sideways = (own - kicker).unit().left() * step;
  const auto value = [&](FieldPoint place) {
    return chance_of_pass(view, kicker, place) - (place == own ? 0 : cost_of_moving);
  };
  const FieldPoint place = std::ranges::max(
      {own, field.clamp(own + sideways, step), field.clamp(own - sideways, step)}, {}, value);
  return {.skill = skill::stand_by, .position = place == own ? std::nullopt : std::optional{place}};
}

}  // namespace oranje::team::joint
