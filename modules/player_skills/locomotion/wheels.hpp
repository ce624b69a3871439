#pragma once

#include "oranje/base/geometry.hpp"
#include "player_skills/settings.hpp"

// What two wheels can do, on a board that holds each command for a while.
namespace oranje::skills {

/// The turn rate that, held for one command and then braked, ends facing `bearing`.
double turn_rate_for(double bearing, Twist now, const Config& settings);
/// The speed that likewise ends `distance` ahead, or behind if that is negative.
double speed_for(double distance, Twist now, const Config& settings);
/// Slows down so that the turn stays as asked within the wheels' top speed.
Twist turn_first(Twist wanted, const Config& settings);
/// The fastest turn in which the ball stays between the handlers (Damas and others, 2002, equation 30).
double dribbling_turn_limit(double speed, double acceleration, const Config& settings);

}  // namespace oranje::skills
