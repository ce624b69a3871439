#pragma once

#include <map>

#include "world_model/objects/line_fit.hpp"
#include "world_model/objects/trackers.hpp"

// Clockwork Orange's trackers (Donkervoort 4.2.3 to 4.3). They work in the field frame, on the robot's best
// guess of its pose.
namespace oranje::world {

/// A team-mate's ball counts as one more observation.
class LeastSquaresBall : public BallTracker {
 public:
  LeastSquaresBall(const Field& field, const Config& settings);

  void see(const View& view) override;
  void hear(unsigned robot, const std::optional<Placed>& ball) override;
  void relocate() override;
  std::optional<Tracked> own(const Standpoint& here) const override { return estimate(own_, here); }
  std::optional<Tracked> best(const Standpoint& here) const override {
    return estimate(here.localised ? shared_ : own_, here);
  }

 private:
  void offer(LineFit& fit, const std::vector<Boxed>& observations) const;
  std::optional<Tracked> estimate(const LineFit& fit, const Standpoint& here) const;

  const Field& field_;
  const Config& settings_;
  LineFit own_;
  LineFit shared_;
  std::map<unsigned, double> last_heard_;
};

/// Each sighting goes to the track it fits best. Opponents are not shared.
class GreedyTracker : public OpponentTracker {
 public:
  GreedyTracker(const Field& field, const Config& settings);

  void see(const View& view) override;
  void hear(unsigned /*robot*/, const std::vector<Placed>& /*objects*/, const Standpoint& /*here*/) override {
  }
  void relocate() override;
  std::vector<Tracked> tracks(const Standpoint& here) const override;

 private:
  const Field& field_;
  const Config& settings_;
  std::vector<LineFit> opponents_;
  std::vector<Boxed> unmatched_;
};

}  // namespace oranje::world
