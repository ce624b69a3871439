#pragma once

#include <map>
#include <set>

#include "world_model/pose/evidence.hpp"
#include "world_model/pose/odometry_track.hpp"

namespace oranje::world {

/// One Kalman filter over the poses of the whole team, of which every robot runs its own copy.
/// It is fed raw measurements only, each once, and keeps the correlations between the robots.
/// So no evidence is counted twice, and a lost packet costs only what was in it.
class TeamFilter {
 public:
  TeamFilter(const FieldMap& map, const Config& settings) : map_{map}, settings_{settings} {}

  bool follows(unsigned robot, std::uint32_t lineage) const;
  /// Starts a robot afresh, from an estimate that rests on its own sensors alone.
  void join(unsigned robot, std::uint32_t lineage, const PoseEstimate& solo, const Mark& mark);

  // The robot must have joined.
  void advance(unsigned robot, double time, const Mark& mark, Twist velocity);
  void apply(unsigned robot, const Fix& fix);
  /// False if it is an outlier, or of something unknown.
  bool apply(unsigned robot, const Measurement& seen);
  PoseEstimate estimate(unsigned robot) const;

 private:
  struct Member {
    Eigen::Index row = 0;
    std::uint32_t lineage = 0;
    FieldPose pose;
    Mark mark;
    OdometryTrack track;
    /// Who has contradicted this robot's pose since anything last confirmed it; a landmark by the complement
    /// of its id.
    std::set<unsigned> accusers;
    int contradictions = 0;
  };
  void contradict(Member& member, unsigned accuser, double miss);
  /// Shifts the poses by `shared * pull`, and takes `shared * weight * shared.transpose()` off the
  /// covariance.
  template <int size>
  void correct(const Eigen::Matrix<double, Eigen::Dynamic, size>& shared,
               const Eigen::Vector<double, size>& pull, const Eigen::Matrix<double, size, size>& weight);

  const FieldMap& map_;
  const Config& settings_;
  std::map<unsigned, Member> members_;
  Eigen::MatrixXd covariance_;
};

}  // namespace oranje::world
