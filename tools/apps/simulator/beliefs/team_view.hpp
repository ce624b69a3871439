#pragma once

#include "oranje/base/field.hpp"
#include "oranje/base/percepts.hpp"
#include "oranje/soccer/situation.hpp"
#include "simulator/errors.hpp"
#include "simulator/ground_truth.hpp"
#include "simulator/settings.hpp"

namespace oranje::sim {

/// Stands in for a whole team's cameras and world models: the truth, with errors of the size that they leave.
/// What no robot is near enough to see rolls on, and is forgotten. Nobody is ever lost.
class TeamView {
 public:
  TeamView(const Config& truth, const Config& belief, Side side, std::uint64_t seed);

  /// `holder` is the index of this side's robot whose handlers have the ball.
  void follow(const GroundTruth& scene, double elapsed, std::optional<std::size_t> holder);
  Situation situation_of(std::size_t robot, const GroundTruth& scene, double time) const;

 private:
  struct Sight {
    double yaw, half_sweep, reach;
    Viewpoint viewpoint;
    bool only_balls;
  };
  /// In the home team's frame.
  struct Belief {
    FieldPoint position, velocity;
    double heading = 0;
    double age = HUGE_VAL;
    unsigned seen_by = 0;
    Drift drift;
    Runs misses;
  };
  void follow(Belief& belief, FieldPoint position, FieldPoint velocity, double height, double elapsed,
              const GroundTruth& scene);
  void note_holder(const GroundTruth& scene, std::optional<std::size_t> holder);

  const Config& truth_;
  const SoccerSettings belief_;
  const Field field_{belief_.field};
  Side side_;
  Random random_;
  std::vector<Sight> sights_;
  std::vector<std::size_t> own_;
  Belief ball_;
  std::vector<Belief> bodies_;  ///< the scene's robots, and then its people
  Phantoms phantom_source_;
  std::vector<FieldPoint> phantoms_;
  Holder holder_ = Holder::nobody;  ///< `teammate` for any robot of this side
  unsigned holder_id_ = 0;
};

}  // namespace oranje::sim
