#include "player_skills/locomotion/wheels.hpp"

#include "oranje/soccer/ball_handling.hpp"

namespace oranje::skills {
namespace {

/// Where in `low`..`high` a condition that holds for small values stops holding.
template <class Holds>
double edge_of(double low, double high, Holds holds) {
  for (int round = 0; round < 12; ++round) (holds((low + high) / 2) ? low : high) = (low + high) / 2;
  return (low + high) / 2;
}

double rate_to_cover(double error, double rate, double acceleration, double period, double top) {
  // A little short, since an overshoot costs a whole period.
  constexpr double share = 0.85;
  const auto covered = [&](double wanted) {
    const double change = std::clamp(wanted - rate, -acceleration * period, acceleration * period);
    const double reached = rate + change;
    return reached * period + (reached * std::abs(reached) - change * std::abs(change)) / (2 * acceleration);
  };
  return edge_of(-top, top, [&](double wanted) { return covered(wanted) < share * error; });
}

}  // namespace

double turn_rate_for(double bearing, Twist now, const Config& settings) {
  const DriveSettings& motion = settings.motion;
  return rate_to_cover(bearing, now.turn, 2 * motion.acceleration / motion.track,
                       settings.player_skills.command_period, motion.max_turn_rate);
}

double speed_for(double distance, Twist now, const Config& settings) {
  return rate_to_cover(distance, now.forward, settings.motion.acceleration,
                       settings.player_skills.command_period, settings.player_skills.speed);
}

Twist turn_first(Twist wanted, const Config& settings) {
  const double left =
      std::max(settings.motion.max_speed - std::abs(wanted.turn) * settings.motion.track / 2, 0.0);
  return {std::clamp(wanted.forward, -left, left), wanted.turn};
}

double dribbling_turn_limit(double speed, double acceleration, const Config& settings) {
  if (speed <= 0) return 0;
  const double handler_angle = std::atan(1 / settings.player_skills.dribble_grip);
  return edge_of(0, settings.motion.max_turn_rate, [&](double turn) {
    const double drift = std::atan(contact_distance(settings) * turn / speed);
    return handler_angle + drift < pi / 2 &&
           turn * speed * std::tan(handler_angle + drift) <=
               settings.field.ball_deceleration * std::cos(drift) + acceleration;
  });
}

}  // namespace oranje::skills
