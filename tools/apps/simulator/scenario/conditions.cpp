#include "simulator/scenario/conditions.hpp"

#include <fmt/format.h>

namespace oranje::sim {

const std::vector<Condition::Rule>& Condition::rules() {
  // A ball that bounces off a robot was never held.
  constexpr double under_control = 0.15;
  // When the ends change, the truth turns round a moment before the robots hear of it.
  constexpr double settled_belief = 0.5;
  using Self = const Condition&;
  static constexpr auto when = [](bool holds, const std::string& detail = {}) {
    return holds ? Finding{detail} : std::nullopt;
  };
  static const std::vector<Rule> all{
      {"home_goal", [](Self self) { return when(self.match_.tally(Side::home).goals > 0); }},
      {"away_goal", [](Self self) { return when(self.match_.tally(Side::away).goals > 0); }},
      {"ball_in_home_goal", [](Self self) { return when(self.has_ball_entered_home_goal()); }},
      {"home_foul",
       [](Self self) {
         const std::string& offence = self.match_.tally(Side::home).offence;
         return when(!offence.empty(), offence);
       }},
      {"home_kick", [](Self self) { return when(self.match_.kicks(Side::home) > 0); }},
      {"home_pass", [](Self self) { return when(self.match_.tally(Side::home).passes_completed > 0); }},
      {"home_holds_ball", [](Self self) { return self.any_robot(Side::home, &Condition::holds_ball); },
       under_control},
      {"away_holds_ball", [](Self self) { return self.any_robot(Side::away, &Condition::holds_ball); },
       under_control},
      {"home_contact", [](Self self) { return when(self.match_.physics().contacts_caused(Side::home) > 0); }},
      {"home_off_carpet",
       [](Self self) { return self.any_robot(Side::home, &Condition::is_at_carpet_edge); }},
      {"wrong_half", [](Self self) { return self.any_robot(Side::home, &Condition::believes_mirror_image); },
       settled_belief}};
  return all;
}

Words condition_names() {
  Words names;
  for (const Condition::Rule& rule : Condition::rules()) names.emplace_back(rule.name);
  return names;
}

Condition::Condition(const std::string& name, const Config& world, const Match& match)
    : name_{name},
      rule_{*std::ranges::find(rules(), name, &Rule::name)},
      world_{world},
      field_{world.field},
      match_{match} {}

bool Condition::watch() {
  if (has_held_) return true;
  const Finding finding = rule_.find(*this);
  ball_before_ = match_.scene().ball;
  if (!finding) absent_at_ = match_.time();
  has_held_ = finding && match_.time() - absent_at_ >= rule_.lasts;
  if (has_held_) detail_ = *finding;
  return has_held_;
}

Condition::Finding Condition::any_robot(Side side, bool (Condition::*test)(std::size_t) const) const {
  const std::vector<TrueRobot>& robots = match_.scene().robots;
  for (std::size_t robot = 0; robot < robots.size(); ++robot) {
    if (robots[robot].side == side && (this->*test)(robot))
      return fmt::format("robot {}", robots[robot].number);
  }
  return std::nullopt;
}

// A fence stops the simulated robot where a real one would drive off. Beyond it are only those that the
// referee has carried off for repair.
bool Condition::is_at_carpet_edge(std::size_t robot) const {
  constexpr double touching = 0.02;
  const FieldPoint position = match_.scene().robots[robot].pose.position;
  const auto is_met = [&](const FieldSegment& wall) {
    return distance(wall.closest_to(position), position) < world_.body.radius + touching;
  };
  return !world_.field.walled && field_.is_near(position, world_.field.border) &&
         !field_.contains(position, world_.field.border - world_.body.radius - touching) &&
         std::ranges::any_of(match_.physics().barrier(), is_met);
}

bool Condition::believes_mirror_image(std::size_t robot) const {
  return is_in_wrong_half(match_.rig(robot).world.state(), match_.scene().robots[robot]);
}

// Judged as it crosses the line, since the simulated goal has no roof to keep out a ball that went over.
bool Condition::has_ball_entered_home_goal() const {
  return match_.scene().ball.x < 0 && match_.physics().is_ball_in_goal() &&
         ball_before_.x >= -field_.half_length() - world_.field.ball_radius;
}

}  // namespace oranje::sim
