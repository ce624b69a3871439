#pragma once

#include "team_skills/roles2001/evaluation.hpp"

namespace oranje::team::spaan {

/// The actions that a robot considers, their chances and where they lead (Spaan 5.4 and 5.5).
class Outcomes {
 public:
  explicit Outcomes(const Config& settings)
      : settings_{settings}, values_{settings.roles2001}, field_{settings.field}, evaluation_{settings} {}

  std::vector<Action> actions(const State& state) const;
  /// 0 removes the action.
  double chance(const State& state, const Action& action) const;
  /// As if the action succeeded at once.
  void simulate(State& state, const Action& action) const;

 private:
  bool is_in_sight(const State& state, const std::optional<FieldPoint>& object) const;
  double dribble_chance(const State& state, const Action& action) const;
  double shot_chance(const State& state, double heading) const;
  double chase_chance(const State& state, const Action& action) const;

  const Config& settings_;
  const Roles2001Settings& values_;
  Field field_;
  Evaluation evaluation_;
};

}  // namespace oranje::team::spaan
