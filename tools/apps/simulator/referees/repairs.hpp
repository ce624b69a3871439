#pragma once

#include "simulator/physics.hpp"

namespace oranje::sim {

/// Carries lifeless and suspended robots off at a stoppage, and lets them back once their time is over and
/// they show that they work.
class Repairs {
 public:
  Repairs(const Config& settings, Physics& physics)
      : settings_{settings}, physics_{physics}, records_(physics.scene().robots.size()) {}

  void watch(double now, bool playing);
  /// From the next stoppage, for this much play.
  void ban(std::size_t robot, double seconds) { records_.at(robot).ban = seconds; }
  /// The robots that must now show that they are alive.
  std::vector<std::size_t> begin_check(double now);
  /// Carries robots off and on, and says which.
  std::vector<std::string> end_check(double now);
  std::string carry_off(std::size_t robot, double now);
  bool is_out(std::size_t robot) const { return records_.at(robot).out_since.has_value(); }
  /// It is out, and it or another robot may come on.
  bool has_served(std::size_t robot, double now) const;

  /// The signs of x and y of a side's technical area, in its own frame.
  FieldPoint technical_corner() const;
  void change_ends() { ends_changed_ = !ends_changed_; }

 private:
  struct Record {
    FieldPose pose;
    double moved_at = 0;
    std::optional<double> out_since;
    double ban = 0;
  };
  /// Where a robot enters and leaves the field. A team keeps its touch line when the ends change.
  FieldPose parking_place(std::size_t robot) const;
  bool can_be_spared(std::size_t robot) const;

  const Config& settings_;
  Physics& physics_;
  std::vector<Record> records_;
  std::vector<std::size_t> checked_;
  double checked_since_ = 0;
  double watched_at_ = 0;
  bool ends_changed_ = false;
};

}  // namespace oranje::sim
