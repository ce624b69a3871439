#include "team_skills/team_messages.hpp"

#include "oranje/base/detail/text.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/detail/mirrors.hpp"

namespace oranje::team {

using Told = msg::TeamPlan;
static_assert(detail::mirrors({RoleKind::none, RoleKind::keeper, RoleKind::striker, RoleKind::defender,
                               RoleKind::supporter, RoleKind::passive_defend, RoleKind::active_defend,
                               RoleKind::intercept_ball, RoleKind::attack_with_ball,
                               RoleKind::attack_without_ball, RoleKind::self_localization},
                              {Told::NONE, Told::KEEPER, Told::STRIKER, Told::DEFENDER, Told::SUPPORTER,
                               Told::PASSIVE_DEFEND, Told::ACTIVE_DEFEND, Told::INTERCEPT_BALL,
                               Told::ATTACK_WITH_BALL, Told::ATTACK_WITHOUT_BALL, Told::SELF_LOCALIZATION},
                              Told::Role_ARRAYSIZE));
static_assert(detail::mirrors({Stance::intercept, Stance::attack, Stance::defend},
                              {Told::INTERCEPT, Told::ATTACK, Told::DEFEND}, Told::Stance_ARRAYSIZE));

constexpr const char* no_offer = "-";

msg::TeamPlan to_message(const Plan& plan) {
  msg::TeamPlan message;
  message.set_role(static_cast<msg::TeamPlan::Role>(plan.role));
  for (const auto& [robot, role] : plan.roles) {
    msg::TeamPlan::Assignment* assignment = message.add_assignments();
    assignment->set_robot(robot);
    assignment->set_role(static_cast<msg::TeamPlan::Role>(role));
    if (plan.positions.contains(robot)) fill(assignment->mutable_position(), plan.positions.at(robot));
    if (plan.slots.contains(robot)) assignment->set_slot(plan.slots.at(robot) + 1);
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
  message.set_play(plan.play);
  if (plan.offer != plan.play) message.set_offer(plan.offer.empty() ? no_offer : plan.offer);
  message.set_worth(plan.worth);
  constexpr std::size_t longest_name = 32;
  if (plan.role_name != in_lower_case(msg::TeamPlan::Role_Name(message.role())))
    message.set_role_name(plan.role_name.substr(0, longest_name));
  message.set_cannot_kick(!plan.can_kick);
  return message;
}

std::optional<Plan> plan_in(const msg::TeamPlan& message) {
  constexpr int most_robots = 32;  // so that a plan that is passed on still fits a datagram
  Plan plan{.role = static_cast<RoleKind>(message.role()),
            .version = message.version(),
            .merit = message.merit(),
            .play = message.play(),
            .offer = message.offer().empty() ? message.play() : message.offer(),
            .worth = message.worth(),
            .time_to_ball = message.time_to_ball(),
            .goal_distance = message.goal_distance(),
            .can_kick = !message.cannot_kick(),
            .stance = static_cast<Stance>(message.stance()),
            .opens_round = message.opens_round(),
            .setbacks = message.setbacks(),
            .pass_to = message.pass_to()};
  double sum = plan.merit + plan.worth + plan.time_to_ball + plan.goal_distance;
  bool known = msg::TeamPlan::Role_IsValid(message.role()) &&
               msg::TeamPlan::Stance_IsValid(message.stance()) && message.assignments_size() <= most_robots;
  for (const msg::TeamPlan::Assignment& assignment : message.assignments()) {
    known = known && msg::TeamPlan::Role_IsValid(assignment.role());
    plan.roles[assignment.robot()] = static_cast<RoleKind>(assignment.role());
    if (assignment.slot() > 0) plan.slots[assignment.robot()] = assignment.slot() - 1;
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
