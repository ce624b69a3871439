#include "drivers/base/odrive_axis.hpp"

#include <cmath>
#include <utility>

namespace drivers::odrive {
namespace {

/// Three heartbeats and a half.
constexpr std::chrono::milliseconds lost_after{350};
constexpr std::chrono::milliseconds arming_period{500};

}  // namespace

bool Axis::is_silent(Time now) const { return !heartbeat_at_ || now - *heartbeat_at_ > lost_after; }
bool Axis::has_estimates(Time now) const { return estimates_at_ && now - *estimates_at_ <= lost_after; }

void Axis::take(const CanFrame& frame, Time now) {
  if (frame.data.size() < 8) return;
  if (command_of(frame) == Command::heartbeat) on_heartbeat(word_in(frame, 0), frame.data[4], now);
  if (command_of(frame) == Command::estimates) on_estimates(float_in(frame, 0), float_in(frame, 1), now);
}

void Axis::on_heartbeat(std::uint32_t errors, std::uint8_t state, Time now) {
  // After a reboot, a watchdog that was never saved is off again.
  const bool may_have_rebooted = is_silent(now) || (is_running() && state != closed_loop && errors == 0);
  if (may_have_rebooted) set_up_ = tripped_ = false;
  if (!tripped_ && (errors & watchdog_error(config_.firmware)) != 0) {
    tripped_ = true;
    next_arming_ = now;
  }
  heartbeat_at_ = now;
  errors_ = errors;
  state_ = state;
}

void Axis::on_estimates(double position, double speed, Time now) {
  // An adapter's lines have no checksum, and one wrong digit can make any number.
  constexpr double fastest_motor = 2000;  // turns/s
  if (!std::isfinite(position) || !(std::abs(speed) <= fastest_motor)) return;
  if (has_estimates(now)) {
    // A step that the speed cannot explain is a reboot or a wrap of the position.
    constexpr double slack_turns = 0.25;
    const double elapsed = std::chrono::duration<double>{now - *estimates_at_}.count();
    const double plausible = std::max(std::abs(speed), std::abs(speed_)) * (2 * elapsed + 0.1) + slack_turns;
    if (std::abs(position - position_) <= plausible) turns_ += position - position_;
  }
  estimates_at_ = now;
  position_ = position;
  speed_ = speed;
}

double Axis::take_turns() { return std::exchange(turns_, 0); }

void Axis::send_speed(double speed, Time now) {
  link_.write(with_floats(node(), Command::set_velocity, speed, 0), now);
}

void Axis::tend(double speed, bool may_arm, Time now) {
  constexpr double at_rest = 0.2;
  const bool proving =
      !is_silent(now) && is_running() && !is_proven() && std::abs(this->speed(now)) < at_rest;
  if (proving && left_alone_at_) return;
  left_alone_at_ = proving ? std::optional{now} : std::nullopt;
  send_speed(fault(now).empty() ? speed : 0, now);
  // A controller that is calibrating itself is left to finish.
  const bool is_busy = state_ != idle && state_ != closed_loop;
  if (!is_silent(now) && !is_running() && !is_busy && may_arm && now >= next_arming_) arm(now);
}

// A setpoint survives a disarming, so this must follow a speed of zero.
void Axis::arm(Time now) {
  link_.write(frame_to(node(), Command::clear_errors, std::string(1, '\0')), now);
  link_.write(with_words(node(), Command::set_mode, velocity_control, direct_input), now);
  link_.write(with_floats(node(), Command::set_limits, config_.speed_limit, config_.current_limit), now);
  link_.write(with_words(node(), Command::set_state, closed_loop, 0), now);
  set_up_ = true;
  next_arming_ = now + arming_period;
}

void Axis::shut_down(Time now) {
  send_speed(0, now);
  link_.write(with_words(node(), Command::set_state, idle, 0), now);
}

std::string Axis::fault(Time now) const {
  const auto says = [&](const std::string& what) { return "ODrive node " + std::to_string(node()) + what; };
  if (is_silent(now)) return says(" does not answer");
  if (errors_ != 0) return says(": " + describe_errors(errors_, config_.firmware));
  if (!is_running()) return says(" is not armed; is its motor calibrated?");
  if (!has_estimates(now)) return says(" sends no encoder estimates");
  if (is_proven()) return {};
  if (!left_alone_at_ || now - *left_alone_at_ <= config_.watchdog_wait)
    return says(" is proving its watchdog");
  return says(
      " has no working watchdog; set config.enable_watchdog and config.watchdog_timeout with odrivetool");
}

}  // namespace drivers::odrive
