#pragma once

#include <map>

#include "world_model/objects/kalman_track.hpp"

namespace oranje::world {

/// A Kalman filter for each thing that might be the ball, with friction, bounces and kicks.
/// The one seen most steadily is this robot's ball. Among the team's, the one most robots agree on wins.
class BallFilter : public BallTracker {
 public:
  BallFilter(const Field& field, const Config& settings)
      : field_{field}, settings_{settings}, model_{BallModel::measured(settings.field)} {}

  void see(const View& view) override;
  void hear(unsigned robot, const std::optional<Placed>& ball) override;
  void kick(const Standpoint& here) override;
  std::optional<Tracked> own(const Standpoint& here) const override;
  std::optional<Tracked> best(const Standpoint& here) const override;

 private:
  struct Candidate {
    KalmanTrack track;
    double seen;
    std::uint64_t frame;  ///< that last showed it; those of several cameras come in any order
    double support;       ///< rises with each sighting, and falls when it should have been seen
    /// Follows the same sightings, and expects a kick at any moment.
    KalmanTrack nimble = track;
    double nimble_lead = 0;  ///< log-likelihood by which it has lately predicted better
    double credit = 1;       ///< see `credit_of`, over the last frames
  };
  void predict(KalmanTrack& track, const Standpoint& here, double agility = 1) const;
  bool absorb(const Observation& seen);
  bool is_plausible(const SeenObject& ball, const Standpoint& from) const;
  /// Only there does a referee bring back a ball that has left the field.
  bool doubts_balls() const { return settings_.rules.set_pieces; }
  double credit_of(const Placed& ball) const;
  void weigh(Candidate& candidate, const Standpoint& from, double share) const;
  bool is_forgotten(const Candidate& candidate, const Standpoint& here) const;
  double standing(const Candidate& candidate, double now) const;

  const Field& field_;
  const Config& settings_;
  BallModel model_;
  std::uint64_t frames_ = 0;
  std::vector<Candidate> candidates_;
  std::map<unsigned, Placed> heard_;
};

}  // namespace oranje::world
