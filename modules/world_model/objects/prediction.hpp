#pragma once

#include "oranje/base/field.hpp"

namespace oranje::world {

template <class Frame>
struct Moving {
  Vec<Frame> position;
  Vec<Frame> velocity;
};

struct BallModel {
  double deceleration = 0;
  double restitution = 1;

  static BallModel measured(const FieldSettings& field) {
    return {field.ball_deceleration, field.ball_restitution};
  }
  /// Donkervoort 4.4: no friction, and the angle out equals the angle in.
  static BallModel published() { return {}; }

  template <class Frame>
  Moving<Frame> roll(const Moving<Frame>& ball, double duration) const {
    const double speed = ball.velocity.norm();
    const double rolling = deceleration > 0 ? std::min(duration, speed / deceleration) : duration;
    const Vec<Frame> final_velocity = ball.velocity.unit() * std::max(speed - deceleration * rolling, 0.0);
    return {ball.position + (ball.velocity + final_velocity) * (rolling / 2), final_velocity};
  }
  /// The same between the field's walls. A ball that enters a goal stops at its back.
  Moving<FieldFrame> roll(const Field& field, Moving<FieldFrame> ball, double duration) const;
};

/// A robot keeps its velocity, and stops at a wall.
Moving<FieldFrame> drive_on(const Field& field, const Moving<FieldFrame>& robot, double radius,
                            double duration);

}  // namespace oranje::world
