#pragma once

#include <array>

#include "simulator/referees/repairs.hpp"

namespace oranje::sim {

/// Substitutions. A spare comes on only once the robot that it replaces is off the field.
class Bench {
 public:
  Bench(const std::array<Config, 2>& sides, Physics& physics, const Repairs& repairs)
      : sides_{sides}, physics_{physics}, repairs_{repairs}, changed_at_(physics.scene().robots.size()) {}

  /// At a stoppage: finds spares for the robots that are out for repair, and then for those whose shift is
  /// over.
  void pick(double now);
  /// Makes the changes that can be made by now, and says which.
  std::vector<std::string> make_changes(double now);
  bool is_busy() const { return !changes_.empty(); }
  bool is_leaving(std::size_t robot) const;

 private:
  struct Change {
    std::size_t off;
    std::size_t on;
  };
  bool needs_relief(std::size_t robot, double now) const;

  const std::array<Config, 2>& sides_;
  Physics& physics_;
  const Repairs& repairs_;
  std::vector<double> changed_at_;  ///< when each robot last came on or went off
  std::array<int, 2> made_{};
  std::vector<Change> changes_;
  double picked_at_ = 0;
};

}  // namespace oranje::sim
