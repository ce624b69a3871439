#pragma once

#include "oranje/base/geometry.hpp"
#include "oranje/soccer/settings.hpp"

namespace oranje {

/// From a robot's centre to the centre of a ball that touches it.
inline double contact_distance(const SoccerSettings& settings) {
  return settings.body.radius + settings.field.ball_radius;
}

/// True if a ball there lies between the ball handlers.
inline bool is_held(RobotPoint ball, const SoccerSettings& settings) {
  return ball.x > 0 && ball.x < contact_distance(settings) + settings.world_model.hold_margin &&
         std::abs(ball.y) < 0.8 * settings.field.ball_radius;
}

}  // namespace oranje
