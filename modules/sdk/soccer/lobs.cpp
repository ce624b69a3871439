#include "oranje/soccer/lobs.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje {
namespace {

constexpr double gravity = 9.81;
constexpr double trust_in_height = 0.85;

/// The first arc of a lob. Heights are of the ball's underside.
class Arc {
 public:
  /// It is `height` high after `range`, or falls short of that if the kicker is too weak.
  Arc(double range, double height, const SoccerSettings& settings)
      : settings_{settings}, slope_{std::tan(radians(settings.kicker.lob_angle_deg))} {
    const double flattest = gravity * (1 + square(slope_)) / (2 * square(settings.player_skills.kick_speed));
    sag_ = std::max((slope_ * range - height) / square(range), flattest);
    strength_ = std::sqrt(flattest / sag_);
    exists_ = slope_ * range > height;
  }

  bool exists() const { return exists_; }
  double strength() const { return strength_; }
  double ground_speed() const {
    return strength_ * settings_.player_skills.kick_speed / std::hypot(1.0, slope_);
  }
  Situation without_those_cleared(Situation situation, RobotPoint from) const {
    const auto clears = [&](double flown) {
      return slope_ * flown - sag_ * square(flown) > settings_.body.height;
    };
    std::erase_if(situation.robots, [&](const Situation::Robot& robot) {
      const double range = distance(robot.position, from);
      return clears(range - contact_distance(settings_)) && clears(range + contact_distance(settings_));
    });
    return situation;
  }

 private:
  const SoccerSettings& settings_;
  double slope_;
  double sag_ = 0;
  double strength_ = 0;
  bool exists_ = false;
};

}  // namespace

Lob best_lob(const Situation& situation, const SoccerSettings& settings) {
  const RobotPoint ball = situation.ball->position;
  const Arc arc{distance(*situation.their_goal, ball), settings.field.goal_height / 3, settings};
  if (!arc.exists()) return {};
  const Situation left = arc.without_those_cleared(situation, ball);
  Shot shot = Shots{left, settings}.best({1, 0});
  // It is slower than a flat shot, which gives the others more time.
  shot.chance = trust_in_height *
                std::min(shot.chance, chance_to_pass(left, ball, shot.aim, settings, 0, arc.ground_speed()));
  return {shot, arc.strength()};
}

Lob lob_pass(const Situation& situation, RobotPoint from, RobotPoint to, const SoccerSettings& settings) {
  constexpr double share_flown = 0.6;
  const Arc arc{share_flown * distance(from, to), 0, settings};
  if (!arc.exists()) return {};
  return {{to, trust_in_height * chance_to_pass(arc.without_those_cleared(situation, from), from, to,
                                                settings, 0, 0.8 * arc.ground_speed())},
          arc.strength()};
}

}  // namespace oranje
