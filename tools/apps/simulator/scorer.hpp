#pragma once

#include <deque>

#include "simulator/stage.hpp"

namespace oranje::sim {

/// Compares what one side's players believe with the truth.
class Scorer {
 public:
  explicit Scorer(Side side) : side_{side} {}
  void sample(const GroundTruth& scene, const std::deque<Rig>& rigs, bool playing);

  // Each is empty until there is something to average.
  std::optional<double> localised_fraction() const { return localised_.value(); }
  std::optional<double> pose_error() const { return pose_error_.value(); }
  std::optional<double> ball_error() const { return ball_error_.value(); }
  std::optional<double> role_agreement() const { return agreement_.value(); }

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

  Side side_;
  Mean localised_, pose_error_, ball_error_, agreement_;
};

}  // namespace oranje::sim
