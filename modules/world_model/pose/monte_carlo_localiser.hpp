#pragma once

#include "oranje/base/random.hpp"
#include "world_model/pose/localiser.hpp"
#include "world_model/pose/refiner.hpp"

namespace oranje::world {

/// Follows a few Gaussian hypotheses, each refined on every frame. While in doubt it draws new ones
/// by Monte Carlo search, and it is settled once one of them has a clear lead.
class MonteCarloLocaliser : public Localiser {
 public:
  MonteCarloLocaliser(const FieldMap& map, const Config& settings, std::uint64_t seed);

  void advance(double now, const Step& step, const MotionNoise& noise) override;
  Correction observe(const Evidence& evidence) override;
  void place(const PoseEstimate& estimate) override;
  void bump() override;
  void lose() override;
  void mirror() override;
  Belief belief() const override;

 private:
  struct Hypothesis {
    PoseEstimate estimate;
    std::uint32_t id = 0;
    double weight = 0;  ///< logarithm; the best has 0
    double misfit = 0;  ///< smoothed over frames
    int slipping = 0;   ///< frames for which a slip stays likely
    double fit = 0;     ///< to the last frame
    double frame_misfit = 0;
    Correction correction;
    double unexplained = 0;
  };
  void update(Hypothesis& hypothesis, const Evidence& evidence) const;
  void add_from_search(const Evidence& evidence);
  void rank();
  void judge(const Evidence& evidence);
  void challenge(const Evidence& evidence);
  void choose_half();

  const FieldMap& map_;
  const Config& settings_;
  Refiner refiner_;
  Random random_;
  std::vector<Hypothesis> hypotheses_;  ///< the best first
  bool settled_ = false;
  bool has_fitted_ = false;  ///< to a frame, since the robot was told where it is
  int frames_in_the_lead_ = 0;
  int doubtful_frames_ = 0;
  int challenges_lost_ = 0;
  std::uint32_t leader_ = 0;
  /// The last pose that fitted well, carried on by odometry.
  std::optional<FieldPose> reckoned_;
  unsigned entries_ = 0;
  /// Metres and radians that the wheels have reported since the last frame with edges.
  double travelled_ = 0;
  double turned_ = 0;
};

}  // namespace oranje::world
