#pragma once

#include "simulator/physics.hpp"

namespace oranje::sim {

/// Takes lifeless robots off the field at a stoppage, and lets them back once they show that they work.
class Repairs {
 public:
  Repairs(const Config& settings, Physics& physics)
      : settings_{settings}, physics_{physics}, records_(physics.scene().robots.size()) {}

  void watch(double now);
  /// The robots that must now show that they are alive.
  std::vector<std::size_t> begin_check(double now);
  /// Carries robots off and on, and says which.
  std::vector<std::string> end_check(double now);
  bool is_out(std::size_t robot) const { return records_.at(robot).out_since.has_value(); }

  /// Where a robot enters and leaves the field. A team keeps its touch line when the ends change.
  FieldPose parking_place(std::size_t robot) const;
  void change_ends() { ends_changed_ = !ends_changed_; }

 private:
  struct Record {
    FieldPose pose;
    double moved_at = 0;
    std::optional<double> out_since;
  };
  const Config& settings_;
  Physics& physics_;
  std::vector<Record> records_;
  std::vector<std::size_t> checked_;
  double checked_since_ = 0;
  bool ends_changed_ = false;
};

}  // namespace oranje::sim
