#pragma once

#include "oranje/base/percepts.hpp"
#include "oranje/soccer/locomotion.hpp"

namespace oranje::skills {

struct LostSettings {
  double distance{}, speed{}, turn_rate{}, found_time{};
  void declare(Declarations& declared);
};

/// All the driving that a lost robot may do: a turn on the spot, a short creep over floor that it sees to be
/// free, and another turn. Then it stands.
class LostSearch {
 public:
  explicit LostSearch(const Settings& all) : settings_{all}, values_{all.get<LostSettings>()} {}

  /// Call on every step. `elapsed` is empty if the robot has been doing nothing.
  void follow(const Situation& now, std::optional<double> elapsed);
  /// `view` is what the newest frames show, from where the robot is now. Fails once the search is over.
  Move step(const Situation& now, const Percepts& view);

 private:
  std::optional<RobotPoint> free_way(const Situation& now, const Percepts& view) const;

  SoccerSettings settings_;
  const LostSettings& values_;
  Twist ordered_;
  double travelled_ = 0;
  double turned_ = 0;
  double lost_at_ = 0;
  double called_at_ = 0;
};

}  // namespace oranje::skills
