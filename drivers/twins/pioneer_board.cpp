#include "drivers/twins/pioneer_board.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "drivers/base/kinematics.hpp"

namespace drivers {
namespace {

constexpr double pioneer_mm_per_count = 0.840;
constexpr double pioneer_track = 0.002 / 0.0056;

double speed_after(double duration, double speed, double wanted, double speeding_up, double slowing_down) {
  const double most = duration * (speed * (wanted - speed) < 0 ? slowing_down : speeding_up);
  return std::abs(wanted - speed) <= most ? wanted : speed + std::copysign(most, wanted - speed);
}

int counter_at(double units, int modulus) {
  return static_cast<int>((std::lround(units) % modulus + modulus) % modulus);
}

}  // namespace

std::string PioneerBoard::receive(std::string_view bytes, double now) {
  advance(now);
  reader_.append(bytes);
  while (const std::optional<std::string> data = reader_.next()) {
    last_packet_ = now_;
    if (session_ < Session::connected) {
      shake_hands(*data);
    } else {
      obey(static_cast<pioneer::Command>(data->front()), pioneer::argument_in(*data).value_or(0));
    }
  }
  return std::exchange(sent_, {});
}

Velocity PioneerBoard::take_motion(double now) {
  advance(now);
  return travel_.take_mean(now_);
}

void PioneerBoard::advance(double now) {
  constexpr double longest_roll = 0.01;
  constexpr double status_period = 0.1;
  while (now_ < now) {
    const double until = std::min(now, now_ + longest_roll);
    roll(until - now_);
    now_ = until;
    if (now_ < next_status_) continue;
    next_status_ += status_period;
    if (session_ == Session::open) sent_ += pioneer::packet(pioneer::encode_status(status()));
  }
}

void PioneerBoard::roll(double duration) {
  constexpr double watchdog = 2;
  if (surroundings.emergency_stop) motors_on_ = false;
  const bool drives = motors_on_ && session_ == Session::open && now_ - last_packet_ < watchdog;
  const Velocity wanted =
      drives ? Velocity{std::clamp(setpoint_.forward, -top_speed_.forward, top_speed_.forward),
                        std::clamp(setpoint_.turn, -top_speed_.turn, top_speed_.turn)}
             : Velocity{};
  speed_ = {
      speed_after(duration, speed_.forward, wanted.forward, speeding_up_.forward, slowing_down_.forward),
      speed_after(duration, speed_.turn, wanted.turn, speeding_up_.turn, slowing_down_.turn)};
  if (surroundings.blocked) speed_ = {};
  roll_on(pose_, {speed_.forward * duration, speed_.turn * duration});
  travel_.add(speed_, duration);
}

void PioneerBoard::shake_hands(const std::string& data) {
  const auto step = static_cast<char>(session_);
  if (data != std::string{step}) {
    session_ = Session::awaits_sync0;
    return;
  }
  const std::string identity = std::string{"emulator"} + '\0' + "Pioneer" + '\0' + surroundings.model + '\0';
  sent_ += pioneer::packet(data + (session_ == Session::awaits_sync2 ? identity : ""));
  session_ = static_cast<Session>(step + 1);
}

void PioneerBoard::obey(pioneer::Command command, int argument) {
  const auto low = static_cast<std::uint8_t>(argument);
  const auto high = static_cast<std::uint8_t>(argument >> 8);
  switch (command) {
    using enum pioneer::Command;
    case open:
      session_ = Session::open;
      break;
    case close:
      session_ = Session::awaits_sync0;
      motors_on_ = false;
      break;
    case enable:
      motors_on_ = argument != 0;
      break;
    case acceleration:
      (argument < 0 ? slowing_down_ : speeding_up_).forward = std::abs(argument) / 1000.0;
      break;
    case turn_acceleration:
      (argument < 0 ? slowing_down_ : speeding_up_).turn = radians(std::abs(argument));
      break;
    case top_speed:
      top_speed_.forward = std::abs(argument) / 1000.0;
      break;
    case top_turn_rate:
      top_speed_.turn = radians(std::abs(argument));
      break;
    case zero:
      pose_ = {};
      break;
    case speed:
      setpoint_.forward = argument / 1000.0;
      break;
    case turn_rate:
      setpoint_.turn = radians(argument);
      break;
    case wheel_speeds: {
      constexpr double unit = 0.02;
      const double right = static_cast<std::int8_t>(low) * unit;
      const double left = static_cast<std::int8_t>(high) * unit;
      setpoint_ = {(right + left) / 2, (right - left) / pioneer_track};
      break;
    }
    case emergency_stop:
      speed_ = {};
      [[fallthrough]];
    case stop:
      setpoint_ = {};
      break;
    case digital_output:
      outputs_ = static_cast<std::uint8_t>((outputs_ & ~high) | (low & high));
      break;
    default:
      break;
  }
}

pioneer::Status PioneerBoard::status() const {
  const auto wheel = [&](double side) {
    return static_cast<int>(std::lround(1000 * (speed_.forward + side * speed_.turn * pioneer_track / 2)));
  };
  const bool stalled = surroundings.blocked && (setpoint_.forward != 0 || setpoint_.turn != 0);
  return {.x = counter_at(pose_.x * 1000 / pioneer_mm_per_count, pioneer::position_counts),
          .y = counter_at(pose_.y * 1000 / pioneer_mm_per_count, pioneer::position_counts),
          .heading = counter_at(pose_.heading / (2 * std::numbers::pi) * pioneer::heading_units_per_turn,
                                pioneer::heading_units_per_turn),
          .left_speed = wheel(-1),
          .right_speed = wheel(1),
          .decivolts = static_cast<int>(std::lround(10 * surroundings.volts)),
          .left_stalled = stalled,
          .right_stalled = stalled,
          .motors_on = motors_on_,
          .emergency_stop = surroundings.emergency_stop,
          .inputs = surroundings.inputs,
          .outputs = outputs_};
}

}  // namespace drivers
