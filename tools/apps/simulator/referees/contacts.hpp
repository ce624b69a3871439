#pragma once

#include <map>

#include "simulator/physics.hpp"
#include "simulator/referees/foul.hpp"

namespace oranje::sim {

/// Today's rules on what a robot may touch: opponents, a ball that two contest, the barrier and the goals.
class Contacts {
 public:
  Contacts(const Config& settings, const Physics& physics)
      : settings_{settings}, physics_{physics}, before_{physics.scene().robots}, records_(before_.size()) {}

  std::optional<Foul> watch(double elapsed);
  bool touches_ball(std::size_t robot) const;

 private:
  struct Record {
    double at_ball_for = 0;
    double meddled_for = 0;
  };
  bool touch(std::size_t a, std::size_t b) const;
  /// Just before this step, in which an impact may have stopped it.
  double speed_towards(std::size_t robot, FieldPoint point) const;
  std::optional<Foul> check_pushing(std::size_t robot, std::size_t opponent, double elapsed);
  std::optional<Foul> check_duel(double elapsed);
  bool hits_barrier(std::size_t robot) const;

  const Config& settings_;
  const Physics& physics_;
  std::vector<TrueRobot> before_;
  std::vector<Record> records_;
  std::map<std::pair<std::size_t, std::size_t>, double> pushed_for_;
};

}  // namespace oranje::sim
