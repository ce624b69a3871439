#include "simulator/true_parts.hpp"

#include "motion/bases.hpp"
#include "simulator/errors.hpp"

namespace oranje::sim {

WheelErrors WheelErrors::draw(double share, Random& random) {
  constexpr double side = 4;
  // An error of a radians at each corner, or along each side, ends 2√2·side·a from the start.
  const double per_corner = std::numbers::sqrt2 * share;
  const double from_track = random.uniform();
  const auto either_way = [&] { return random.chance(0.5) ? 1.0 : -1.0; };
  return {1 + share * random.uniform(-1, 1), 1 + either_way() * from_track * per_corner / (pi / 2),
          either_way() * (1 - from_track) * per_corner / side};
}

TrueWheels::TrueWheels(const Config& truth, Random& random)
    : kinematics_{kinematics_of(truth.motion)},
      top_speed_{1.05 * truth.motion.max_speed},
      errors_{WheelErrors::draw(truth.simulator.odometry_error, random)} {
  if (truth.world.wheel_size == 0 && truth.world.wheel_slip == 0) return;
  over_the_floor_ = kinematics_.wheel_speeds({});
  for (std::size_t wheel = 0; wheel < over_the_floor_.size(); ++wheel) {
    sizes_.push_back(1 + draw_error(random, truth.world.wheel_size));
    slips_.push_back(truth.world.wheel_slip * random.uniform(0.5, 1.5));
  }
}

// Whatever a team believes, the motors have their top speed, and two wheels do not roll sideways.
Twist TrueWheels::roll(Twist told, double duration) {
  drivers::Velocity body{told.forward, told.turn, kinematics_.moves_sideways() ? told.left : 0};
  if (const double excess = kinematics_.fastest_wheel(body) / top_speed_; excess > 1)
    body = {body.forward / excess, body.turn / excess, body.left / excess};
  if (!over_the_floor_.empty()) {
    const std::vector<double> rims = kinematics_.wheel_speeds(body);
    for (std::size_t i = 0; i < rims.size(); ++i)
      over_the_floor_[i] += (rims[i] * sizes_[i] - over_the_floor_[i]) * duration / (duration + slips_[i]);
    body = kinematics_.body_velocity(over_the_floor_);
  }
  return errors_.apply({body.forward, body.turn, body.left});
}

TrueKicker::TrueKicker(const Config& truth, Random& random)
    : nominal_{truth.simulator.kick_speed, 0, radians(truth.kicker.lob_angle_deg)},
      bias_{},
      scatter_{truth.world.kick_speed / std::numbers::sqrt2,
               radians(truth.world.kick_direction_deg) / std::numbers::sqrt2,
               radians(truth.world.lob_deg) / std::numbers::sqrt2},
      charge_time_{truth.kicker.recharge_time * (1 + truth.world.slow_charge)} {
  bias_ = {draw_error(random, scatter_.speed), draw_error(random, scatter_.direction),
           draw_error(random, scatter_.elevation)};
}

// The charge is an energy, which goes with the square of a speed.
TrueKicker::Kick TrueKicker::fire(double strength, bool lob, double now, Random& random) {
  constexpr double least_scatter = 0.025;  // rad
  const double charge = std::clamp(1 - (full_at_ - now) / charge_time_, 0.0, 1.0);
  full_at_ = now + charge_time_ * (1 - charge * (1 - square(strength)));
  const auto error = [&](double Kick::* part) { return bias_.*part + draw_error(random, scatter_.*part); };
  Kick kick{nominal_.speed * strength * std::sqrt(charge) * (1 + error(&Kick::speed)),
            error(&Kick::direction), 0};
  kick.direction += random.normal(least_scatter);
  if (lob && nominal_.elevation > 0) {
    kick.elevation = nominal_.elevation + error(&Kick::elevation);
    kick.elevation = std::max(kick.elevation + random.normal(least_scatter), 0.0);
  }
  return kick;
}

TrueHandlers::TrueHandlers(const Config& truth, Random& random)
    : nominal_{truth.handlers},
      ball_radius_{truth.field.ball_radius},
      contact_{truth.body.radius + ball_radius_},
      offsets_{draw_error(random, truth.world.arm_error), draw_error(random, truth.world.arm_error)} {}

// Both arms are six tenths up where the wheels begin to grip.
drivers::Handlers::Arms TrueHandlers::arms(RobotPoint ball, double ball_height) const {
  constexpr double travel = 0.15;
  const bool touches = ball.x > 0 && ball_height < ball_radius_;
  const double depth = touches ? std::clamp(1 - (ball.norm() - contact_) / travel, 0.0, 1.0) : 0;
  const auto reading = [&](std::size_t arm, double side) {
    const double share =
        depth == 0 ? 0 : std::clamp(3.2 - 2 * std::abs(ball.y / ball_radius_ - 0.3 * side), 0.0, 1.0);
    return nominal_.reading_at(arm, depth * share + offsets_[arm]);
  };
  return {reading(0, 1), reading(1, -1)};
}

double TrueHandlers::grip(Twist velocity) const {
  constexpr double made_up = 6;    // rad/s
  constexpr double hopeless = 36;  // rad/s
  if (!command.on) return 0;
  const std::array<double, 2> needed =
      nominal_.speeds_to_follow({velocity.forward, velocity.turn, velocity.left});
  const double off = (std::abs(command.speeds[0] - needed[0]) + std::abs(command.speeds[1] - needed[1])) / 2;
  const double lift =
      std::min(nominal_.lift_at(0, command.angles[0]), nominal_.lift_at(1, command.angles[1]));
  return std::clamp((hopeless - off) / (hopeless - made_up), 0.0, 1.0) * std::clamp(2 * lift, 0.0, 1.0);
}

}  // namespace oranje::sim
