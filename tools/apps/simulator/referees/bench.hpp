#pragma once

#include <array>

#include "oranje/messages/supervision.pb.h"
#include "simulator/referees/repairs.hpp"

namespace oranje::sim {

/// Substitutions. A spare sets out only once the robot that it replaces is in the technical area.
class Bench {
 public:
  Bench(const std::array<Config, 2>& sides, Physics& physics, Repairs& repairs)
      : sides_{sides}, physics_{physics}, repairs_{repairs}, changed_at_(physics.scene().robots.size()) {}

  /// At a stoppage: finds spares for the robots that have been out for their time, and then for those whose
  /// shift is over.
  void pick(double now);
  /// Makes the changes that can be made by now, and says which.
  std::vector<std::string> make_changes(double now);
  bool is_busy() const { return !changes_.empty(); }
  /// Where a robot that is part of a change must go now.
  std::optional<msg::Sideline::Place> place_of(std::size_t robot) const;

 private:
  struct Change {
    std::size_t off;
    std::size_t on;
    int contacts_before;
    bool has_left = false;
  };
  bool is_tired(std::size_t robot, double now) const;
  bool has_left(std::size_t robot) const;

  const std::array<Config, 2>& sides_;
  Physics& physics_;
  Repairs& repairs_;
  std::vector<double> changed_at_;  ///< when each robot last came on or went off
  std::array<int, 2> made_{};
  std::vector<Change> changes_;
  double picked_at_ = 0;
};

}  // namespace oranje::sim
