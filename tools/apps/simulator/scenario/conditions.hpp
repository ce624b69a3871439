#pragma once

#include "simulator/match.hpp"

namespace oranje::sim {

Words condition_names();

/// Judges one of a scenario's conditions from the truth.
class Condition {
 public:
  /// `name` is one of condition_names(). `world` and `match` must outlive it.
  Condition(const std::string& name, const Config& world, const Match& match);

  /// Call after every step. True once the condition has held.
  bool watch();
  const std::string& name() const { return name_; }
  /// What there is to add to the name, such as the offence or the robot; often nothing.
  const std::string& detail() const { return detail_; }

 private:
  /// Each gives the detail if its condition holds now.
  using Finding = std::optional<std::string>;
  struct Rule {
    const char* name;
    Finding (*find)(const Condition&);
    double lasts = 0;  ///< seconds for which it must hold without a break
  };
  static const std::vector<Rule>& rules();
  friend Words condition_names();

  Finding any_robot(Side side, bool (Condition::*test)(std::size_t) const) const;
  bool holds_ball(std::size_t robot) const { return match_.physics().has_ball_in_handlers(robot); }
  bool is_at_carpet_edge(std::size_t robot) const;
  bool believes_mirror_image(std::size_t robot) const;
  bool has_ball_entered_home_goal() const;

  std::string name_;
  const Rule& rule_;
  const Config& world_;
  Field field_;
  const Match& match_;
  FieldPoint ball_before_;
  double absent_at_ = 0;
  bool has_held_ = false;
  std::string detail_;
};

}  // namespace oranje::sim
