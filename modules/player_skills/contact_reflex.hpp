#pragma once

#include "oranje/soccer/settings.hpp"
#include "oranje/soccer/situation.hpp"

namespace oranje::skills {

struct ContactSettings {
  double gap{}, patience{}, back_off_time{}, back_off_speed{}, impact_speed{}, reaction_time{};
  void declare(Declarations& declared);
};

/// Brakes a robot that is about to hit another, and backs off one that drives against another, also through
/// the ball.
class ContactReflex {
 public:
  explicit ContactReflex(const Settings& all) : settings_{all}, values_{all.get<ContactSettings>()} {}

  Twist restrain(Twist wanted, const Situation& situation);

 private:
  std::optional<RobotPoint> coming_impact(const Situation& situation) const;
  std::optional<RobotPoint> pushed_robot(Twist wanted, const Situation& situation) const;

  SoccerSettings settings_;
  const ContactSettings& values_;
  double stepped_at_ = 0;
  double pushed_for_ = 0;
  double backs_until_ = -HUGE_VAL;
  RobotPoint towards_;
};

}  // namespace oranje::skills
