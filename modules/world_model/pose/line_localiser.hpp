#pragma once

#include "world_model/pose/localiser.hpp"
#include "world_model/pose/pose_history.hpp"
#include "world_model/pose/refiner.hpp"

namespace oranje::world {

/// Clockwork Orange's localiser (Spaan 2.2.1; Donkervoort 4.2.2). Straight lines give candidate poses, which
/// are tracked and checked against the goals until one remains. That one sends late fixes into the odometry's
/// history. Where there are landmarks instead of lines, two in one frame give a fix.
class LineLocaliser : public Localiser {
 public:
  LineLocaliser(const FieldMap& map, const Config& settings);

  void advance(double now, const Step& step, const MotionNoise& noise) override;
  Correction observe(const Evidence& evidence) override;
  void place(const PoseEstimate& estimate) override;
  void bump() override { history_.distrust(); }
  void lose() override;
  Belief belief() const override;

 private:
  struct Candidate {
    FieldPose pose;
    int confirmations = 0;
  };
  struct LateFix {
    double time;
    FieldPose pose;
  };
  bool contradicts_goals(const FieldPose& pose, const Evidence& evidence) const;
  std::optional<FieldPose> fix_from_lines(const Evidence& evidence);

  const FieldMap& map_;
  const Config& settings_;
  Refiner refiner_;
  PoseHistory history_;
  std::vector<Candidate> candidates_;
  std::deque<LateFix> under_way_;
  double next_search_ = 0;
  std::uint32_t lineage_ = 0;
};

}  // namespace oranje::world
