#pragma once

#include <array>
#include <bitset>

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
  static constexpr std::size_t most_tracks = 16;
  struct Opponent {
    KalmanTrack track;
    unsigned id;
    double seen;
    unsigned seen_by;
    double support;
    double first_seen = seen;
  };
  struct Hypothesis {
    std::vector<Opponent> opponents;
    double weight = 0;                       ///< logarithm
    std::array<std::size_t, 3> ancestors{};  ///< the oldest first
  };
  /// A hypothesis in the making: for each sighting so far, its parent's track or a new one.
  static constexpr std::size_t most_sightings = 12;
  struct Branch {
    std::size_t parent;
    double weight;
    std::array<std::uint8_t, most_sightings> matches{};
    std::bitset<most_tracks> matched;
  };
  /// `view` is null for a team-mate's frame.
  void scan(double time, unsigned robot, const View* view);
  void extend(std::size_t sighting);
  void grow(const Branch& branch, Hypothesis& child, unsigned robot, const View* view) const;
  bool is_proven(const Opponent& opponent) const {
    return opponent.seen - opponent.first_seen >= settings_.world_model.proving_time;
  }
  void prune();
  void predict(KalmanTrack& track, double time) const;

  const Config& settings_;
  std::vector<Hypothesis> hypotheses_{1};  ///< the best first
  unsigned next_id_ = 1;
  // Of the scan in progress, and kept for their room.
  std::vector<Observation> sightings_;
  std::vector<Branch> branches_, extended_;
  std::vector<Hypothesis> grown_;
};

}  // namespace oranje::world
