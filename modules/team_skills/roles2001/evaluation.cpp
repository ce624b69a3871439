#include "team_skills/roles2001/evaluation.hpp"

namespace oranje::team::spaan {
namespace {

/// 4.9 and 4.10, for attractors and repellers alike.
double force(double strength, double significance, double apart) {
  return apart <= significance ? strength : strength * significance / apart;
}

double distance_to_box(FieldPoint point, FieldPoint low, FieldPoint high) {
  return distance(point, {std::clamp(point.x, low.x, high.x), std::clamp(point.y, low.y, high.y)});
}

}  // namespace

double Evaluation::time_to(const FieldPose& pose, FieldPoint target, bool sees_it) const {
  const RobotPoint way = pose.to_robot(target);
  return (sees_it ? 1 : values_.unseen_ball_factor) *
         (way.norm() / settings_.motion.max_speed + std::abs(way.angle()) / settings_.motion.max_turn_rate);
}

double Evaluation::utility(RoleKind role, const State& state) const {
  if (role == RoleKind::attack_with_ball && state.holder == Holder::me) return 1;
  const bool chases = role != RoleKind::passive_defend && role != RoleKind::attack_without_ball;
  if (chases && state.ball) return std::exp(-time_to(state.pose, *state.ball, state.sees_ball));
  return state.absolute ? of_position(role, state.pose.position) : 0;
}

double Evaluation::of_position(RoleKind role, FieldPoint position) const {
  const bool defends = role == RoleKind::passive_defend || role == RoleKind::active_defend;
  const double steepness = role == RoleKind::active_defend || role == RoleKind::intercept_ball ? 1 : 2;
  const double attraction = values_.role_strengths[0];
  const double repulsion = values_.role_strengths[1];
  double value = position.x * (defends ? -1 : 1) * steepness * values_.slope / settings_.field.length;
  if (defends) {
    const double forbidden_from = role == RoleKind::passive_defend ? -field_.half_length() / 2 : 0;
    value += force(repulsion, values_.role_significances[1], forbidden_from - position.x);
  } else {
    value +=
        force(attraction, values_.role_significances[0],
              distance_to_box(position, field_.goal_post(End::their, -1), field_.goal_post(End::their, 1)));
  }
  const double extent = values_.slope + std::max({std::abs(attraction), std::abs(repulsion), 1e-3});
  return std::clamp((value + extent) / (2 * extent), 0.0, 1.0);
}

double Evaluation::of_positioning(const State& state) const {
  enum Source : std::uint8_t { ball, corner, wall, goal_area, teammate, opponent };
  const FieldPoint position = state.pose.position;
  const FieldSettings& size = settings_.field;
  double value = 0;
  const auto feel = [&](Source source, double apart) {
    value += force(values_.strengths[source], values_.significances[source], apart);
  };
  const auto facing = [&](FieldPoint point) {
    return 1 - 2 * std::abs(wrap_angle((point - position).angle() - state.pose.heading)) / pi;
  };
  for (const double side : {-1.0, 1.0}) {
    feel(wall, field_.half_width() - side * position.y);
    feel(wall, field_.half_length() - side * position.x);
    feel(corner, distance(position, {field_.half_length(), side * field_.half_width()}));
    feel(corner, distance(position, {-field_.half_length(), side * field_.half_width()}));
    feel(goal_area, distance_to_box(position * side,
                                    {field_.half_length() - size.goal_area_depth, -size.goal_area_width / 2},
                                    {field_.half_length(), size.goal_area_width / 2}));
  }
  for (const FieldPose& mate : state.teammates)
    feel(teammate, distance(position, mate.position) - settings_.body.radius);
  for (const FieldPoint other : state.opponents)
    feel(opponent, distance(position, other) - settings_.body.radius);
  if (state.ball) {
    feel(ball, distance(position, *state.ball) - size.ball_radius);
    value += values_.heading_values[0] * facing(*state.ball);
  }
  value += values_.heading_values[1] * facing(field_.goal_centre(End::their));
  return std::clamp(value / values_.positioning_normaliser, -1.0, 1.0);
}

double Evaluation::reward(const State& state) const {
  const Numbers& weights = values_.weights;
  const double possession = state.holder == Holder::nobody ? 0 : state.holder == Holder::opponent ? -1 : 1;
  double sum = weights[0] * (state.scored ? 1 : 0) + weights[1] * possession;
  if (state.absolute)
    sum += weights[2] * of_position(state.role, state.pose.position) + weights[3] * of_positioning(state);
  return sum / (weights[0] + weights[1] + weights[2] + weights[3]);
}

}  // namespace oranje::team::spaan
