#pragma once

#include "team_skills/roles2001/state.hpp"

namespace oranje::team::spaan {

constexpr std::array field_roles{RoleKind::passive_defend, RoleKind::active_defend, RoleKind::intercept_ball,
                                 RoleKind::attack_with_ball, RoleKind::attack_without_ball};

/// How well a robot suits a role, and how good a state is. The numbers are those of Spaan's equations.
class Evaluation {
 public:
  explicit Evaluation(const Config& settings)
      : settings_{settings}, values_{settings.roles2001}, field_{settings.field} {}

  /// 4.1
  double time_to(const FieldPose& pose, FieldPoint target, bool sees_it) const;
  /// 4.3; from 0 to 1.
  double utility(RoleKind role, const State& state) const;
  /// 4.5; from 0 to 1.
  double of_position(RoleKind role, FieldPoint position) const;
  /// 5.5; from -1 to 1.
  double of_positioning(const State& state) const;
  /// 5.1; from -1 to 1.
  double reward(const State& state) const;

 private:
  const Config& settings_;
  const Roles2001Settings& values_;
  Field field_;
};

}  // namespace oranje::team::spaan
