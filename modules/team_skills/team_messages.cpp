#include "team_skills/team_messages.hpp"

#include "oranje/messages/convert.hpp"

namespace oranje::team {

msg::TeamPlan to_message(const Plan& plan) {
  msg::TeamPlan message;
  message.set_role(static_cast<msg::TeamPlan::Role>(plan.role));
  for (const auto& [robot, role] : plan.roles) {
    msg::TeamPlan::Assignment* assignment = message.add_assignments();
    assignment->set_robot(robot);
    assignment->set_role(static_cast<msg::TeamPlan::Role>(role));
    if (plan.positions.contains(robot)) fill(assignment->mutable_position(), plan.positions.at(robot));
  }
  message.set_version(plan.version);
  message.set_merit(plan.merit);
  message.set_time_to_ball(plan.time_to_ball);
  message.set_goal_distance(plan.goal_distance);
  message.set_stance(static_cast<msg::TeamPlan::Stance>(plan.stance));
  message.set_opens_round(plan.opens_round);
  if (plan.utilities != Plan{}.utilities)
    message.mutable_utilities()->Add(plan.utilities.begin(), plan.utilities.end());
  message.set_setbacks(plan.setbacks);
  message.set_pass_to(plan.pass_to);
  return message;
}

std::optional<Plan> plan_in(const msg::TeamPlan& message) {
  constexpr int most_robots = 32;  // so that a plan that is passed on still fits a datagram
  Plan plan{.role = static_cast<Role>(message.role()),
            .version = message.version(),
            .merit = message.merit(),
            .time_to_ball = message.time_to_ball(),
            .goal_distance = message.goal_distance(),
            .stance = static_cast<Stance>(message.stance()),
            .opens_round = message.opens_round(),
            .setbacks = message.setbacks(),
            .pass_to = message.pass_to()};
  double sum = plan.merit + plan.time_to_ball + plan.goal_distance;
  bool known = msg::TeamPlan::Role_IsValid(message.role()) &&
               msg::TeamPlan::Stance_IsValid(message.stance()) && message.assignments_size() <= most_robots;
  for (const msg::TeamPlan::Assignment& assignment : message.assignments()) {
    known = known && msg::TeamPlan::Role_IsValid(assignment.role());
    plan.roles[assignment.robot()] = static_cast<Role>(assignment.role());
    if (assignment.has_position())
      plan.positions[assignment.robot()] = point_in<FieldFrame>(assignment.position());
    sum += assignment.position().x() + assignment.position().y();
  }
  for (int i = 0; i < std::min<int>(message.utilities_size(), plan.utilities.size()); ++i) {
    plan.utilities.at(i) = message.utilities(i);
    sum += message.utilities(i);
  }
  return known && std::isfinite(sum) ? std::optional{plan} : std::nullopt;
}

msg::Commitment to_message(const joint::Note& note) {
  msg::Commitment message;
  message.set_behaviour(note.behaviour);
  message.set_id(note.id);
  message.set_initiator(note.initiator);
  message.set_partner(note.partner);
  message.set_stage(note.stage);
  message.set_serial(note.serial);
  return message;
}

joint::Note note_in(const msg::Commitment& message) {
  return {message.behaviour(), message.id(),    message.initiator(),
          message.partner(),   message.stage(), message.serial()};
}

}  // namespace oranje::team
