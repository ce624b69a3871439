#pragma once

#include "oranje/soccer/settings.hpp"
#include "oranje/soccer/situation.hpp"

namespace oranje {

/// Where to aim, and how likely that is to succeed.
struct Shot {
  RobotPoint aim;
  double chance = 0;
};

/// The chance of a shot, as that of entering the goal times that of passing each robot (Kok and others,
/// 2002). The situation must have a ball and their goal.
class Shots {
 public:
  Shots(const Situation& situation, const SoccerSettings& settings, bool off_walls = false);

  double chance_along(RobotPoint direction) const;
  /// The likeliest spot in the goal. Each radian to turn from `facing` costs some of its chance.
  Shot best(RobotPoint facing) const;

 private:
  /// For a ball that has come `travelled` metres to `from`.
  double chance_of_last_leg(RobotPoint from, RobotPoint direction, double travelled, double speed) const;
  double chance_off_wall(RobotPoint direction) const;
  /// Where to hit the wall on `side` so that the ball comes off towards `spot`.
  RobotPoint wall_point(RobotPoint spot, double side) const;

  const Situation& situation_;
  const SoccerSettings& settings_;
  bool off_walls_;
  RobotPoint ball_;
  RobotPoint left_post_;
  RobotPoint right_post_;
};

/// The chance that a full kick from `from` gets past every robot that stands short of `to`.
/// The ball may have come `travelled` metres before, or be slower.
double chance_to_pass(const Situation& situation, RobotPoint from, RobotPoint to,
                      const SoccerSettings& settings, double travelled = 0,
                      std::optional<double> ball_speed = {});

}  // namespace oranje
