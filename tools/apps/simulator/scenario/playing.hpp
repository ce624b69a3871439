#pragma once

#include <atomic>

#include "simulator/lockstep_stage.hpp"
#include "simulator/match.hpp"
#include "simulator/scenario/file.hpp"

namespace oranje::sim {

/// A match in which a scenario's events happen.
class StagedMatch {
 public:
  /// `setup` comes from setup_for(). `scenario` must outlive it.
  StagedMatch(const Scenario& scenario, const MatchSetup& setup);

  /// Makes the events happen that are due, and takes one step.
  void step();
  bool has_reached(double time) const { return match_.time() > time - Match::step_seconds / 2; }
  const Match& match() const { return match_; }

 private:
  struct Outage {
    std::size_t robot;
    std::optional<std::string> part;  ///< if empty, every module
    double until;
  };
  void apply(const msg::RefereeCommand& call);
  void apply(const Breakdown& breakdown);
  void apply(const Reboot& reboot);
  void apply(const BallPlacement& ball);
  void add(Outage outage);
  /// Stops the robot's parts that have an outage, and starts those that no longer have any.
  void follow_outages(std::size_t robot);

  const Scenario& scenario_;
  Match match_;
  LockstepStage& stage_;
  std::size_t next_event_ = 0;
  std::vector<Outage> outages_;
};

/// Why a seed did not pass.
struct SeedFailure {
  std::uint64_t seed = 0;
  double time = 0;
  std::string condition;
  std::string cause;  ///< in words, with the condition
};

/// Plays the seed of `setup`; empty if it passes. Once `stopping` is set, the result means nothing.
std::optional<SeedFailure> play_seed(const Scenario& scenario, const MatchSetup& setup,
                                     const std::atomic<bool>& stopping = false);

}  // namespace oranje::sim
