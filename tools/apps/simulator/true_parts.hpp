#pragma once

#include "drivers/base/kinematics.hpp"
#include "oranje/base/random.hpp"
#include "simulator/settings.hpp"

// A robot's parts as they really are, drawn anew for each.
namespace oranje::sim {

/// How a robot's real motion differs from what its wheels were told: the errors that UMBmark measures
/// (Borenstein and Feng, 1996), and a wrong wheel size.
struct WheelErrors {
  double speed_scale = 1;
  double turn_scale = 1;
  double curvature = 0;  ///< rad per metre

  /// A robot that, the worse way round a 4 m square, misses its start by `share` of the distance.
  static WheelErrors draw(double share, Random& random);
  Twist apply(Twist told) const {
    return {told.forward * speed_scale, told.turn * turn_scale + told.forward * curvature,
            told.left * speed_scale};
  }
};

class TrueWheels {
 public:
  TrueWheels(const Config& truth, Random& random);
  /// How they try to move the robot, if for `duration` the motors turn as `told`.
  Twist roll(Twist told, double duration);

 private:
  drivers::Kinematics kinematics_;
  double top_speed_;
  WheelErrors errors_;
  std::vector<double> sizes_, slips_;
  std::vector<double> over_the_floor_;
};

class TrueKicker {
 public:
  TrueKicker(const Config& truth, Random& random);

  struct Kick {
    double speed;
    double direction;  ///< from where it was aimed
    double elevation;
  };
  /// A kick draws on the capacitor, whether or not it meets the ball.
  Kick fire(double strength, bool lob, double now, Random& random);

 private:
  Kick nominal_, bias_, scatter_;
  double charge_time_;
  double full_at_ = 0;
};

/// The ball handlers: what their arms feel, and how well their wheels hold the ball.
class TrueHandlers {
 public:
  TrueHandlers(const Config& truth, Random& random);

  drivers::Handlers::Arms arms(RobotPoint ball, double ball_height) const;
  /// The share of their strength with which they draw the ball in. The board's hold on the arms makes up for
  /// wheels that are a little too fast or slow.
  double grip(Twist velocity) const;

  drivers::Handlers::Command command;

 private:
  HandlerSettings nominal_;
  double ball_radius_;
  double contact_;
  std::array<double, 2> offsets_;
};

}  // namespace oranje::sim
