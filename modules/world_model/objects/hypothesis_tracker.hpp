#pragma once

#include <array>

#include "world_model/objects/kalman_track.hpp"

namespace oranje::world {

/// Multiple-hypothesis tracking of opponents over the whole team's frames (Schmitt and others, 2002, after
/// Reid). Each hypothesis is one way of matching all sightings so far to tracks. They are pruned by their
/// ratio to the best, and by looking three scans back.
class HypothesisTracker : public OpponentTracker {
 public:
  explicit HypothesisTracker(const Config& settings) : settings_{settings} {}

  void see(const View& view) override;
  void hear(unsigned robot, const std::vector<Placed>& objects, const Standpoint& here) override;
  std::vector<Tracked> tracks(const Standpoint& here) const override;

 private:
  struct Opponent {
    KalmanTrack track;
    unsigned id;
    double seen;
    unsigned seen_by;
    double support;
  };
  struct Hypothesis {
    std::vector<Opponent> opponents;
    double weight = 0;                       ///< logarithm
    std::array<std::size_t, 3> ancestors{};  ///< the oldest first
  };
  /// A hypothesis in the making: for each sighting so far, its parent's track or a new one.
  struct Branch {
    std::size_t parent;
    double weight;
    std::vector<std::size_t> matches;
  };
  /// `view` is null for a team-mate's frame.
  void scan(const std::vector<Observation>& sightings, double time, unsigned robot, const View* view);
  std::vector<Branch> extend(const std::vector<Branch>& branches, const Observation& seen) const;
  Hypothesis grow(const Branch& branch, const std::vector<Observation>& sightings, unsigned robot,
                  const View* view) const;
  void prune();
  void predict(KalmanTrack& track, double time) const;

  const Config& settings_;
  std::vector<Hypothesis> hypotheses_{1};  ///< the best first
  unsigned next_id_ = 1;
};

}  // namespace oranje::world
