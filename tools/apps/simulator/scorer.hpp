#pragma once

#include <deque>

#include "simulator/stage.hpp"

namespace oranje::sim {

/// The robot holds itself localised at its mirror image.
bool is_in_wrong_half(const msg::WorldState& world, const TrueRobot& truth);

/// Compares what one side's players believe with the truth.
class Scorer {
 public:
  explicit Scorer(Side side) : side_{side} {}
  void sample(const GroundTruth& scene, const std::deque<Rig>& rigs, bool playing, double time);

  // Each is empty until there is something to average.
  std::optional<double> localised_fraction() const { return localised_.value(); }
  std::optional<double> pose_error() const { return pose_error_.value(); }
  std::optional<double> ball_error() const { return ball_error_.value(); }
  std::optional<double> role_agreement() const { return agreement_.value(); }
  /// The share of the opponents believed that have no robot or person within a metre.
  std::optional<double> phantom_fraction() const { return phantoms_.value(); }
  /// Summed over the robots.
  double wrong_half_seconds() const { return wrong_half_seconds_; }

 private:
  class Mean {
   public:
    void add(double value) {
      sum_ += value;
      ++count_;
    }
    std::optional<double> value() const { return count_ > 0 ? std::optional{sum_ / count_} : std::nullopt; }

   private:
    double sum_ = 0;
    double count_ = 0;
  };

  void count_phantoms(const msg::WorldState& world, const FieldPose& pose, const GroundTruth& scene);

  Side side_;
  Mean localised_, pose_error_, ball_error_, agreement_, phantoms_;
  std::map<std::size_t, double> wrong_at_;  ///< the robots that were at the last sample, and its time
  double wrong_half_seconds_ = 0;
};

}  // namespace oranje::sim
