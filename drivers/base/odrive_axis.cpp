#include "drivers/base/odrive_axis.hpp"

#include <cmath>
#include <utility>

namespace drivers::odrive {
namespace {

/// Three heartbeats and a half.
constexpr std::chrono::milliseconds lost_after{350};
constexpr std::chrono::milliseconds retry_period{500};
constexpr double at_rest = 0.2;  // turns/s

}  // namespace

bool Axis::is_silent(Time now) const { return !heartbeat_at_ || now - *heartbeat_at_ > lost_after; }
bool Axis::has_estimates(Time now) const { return estimates_at_ && now - *estimates_at_ <= lost_after; }

bool Axis::is_excused() const {
  return session_.watchdog_is_excused && errors_.axis == watchdog_error(config_.firmware);
}

bool Axis::is_out_of_clearings() const {
  return errors_.axis != 0 && !is_excused() && session_.clearings >= config_.recovery.clearings;
}

// Why a v3 board's motor or controller failed must be asked for, and the answer takes a moment.
bool Axis::has_grave_error() const {
  constexpr std::chrono::milliseconds answer_time{300};
  Errors known = errors_;
  if (config_.firmware == Firmware::v0_5 && heartbeat_at_ && *heartbeat_at_ - errors_since_ < answer_time)
    known.axis &= ~((known.motor == 0 ? motor_failed : 0) | (known.controller == 0 ? controller_failed : 0));
  return !are_harmless(known, config_.firmware);
}

bool Axis::needs_a_person() const {
  if (!is_identified()) return session_.firmware.has_value();
  return has_grave_error() || is_out_of_clearings();
}

bool Axis::allows_clearing(Time now) const {
  return is_identified() && is_heard_anew(now) && are_harmless(errors_, config_.firmware) &&
         !is_out_of_clearings();
}

void Axis::take(const CanFrame& frame, Time now) {
  if (frame.data.size() < 8) return;
  const Command command = command_of(frame);
  if (command == Command::heartbeat) on_heartbeat(frame, now);
  if (command == Command::estimates) on_estimates(float_in(frame, 0), float_in(frame, 1), now);
  if (command == Command::version && !is_identified()) session_.firmware = Firmware::v0_6;
  if (command == Command::encoder_error && !is_identified()) session_.firmware = Firmware::v0_5;
  if (command == Command::motor_error)
    errors_.motor = word_in(frame, 0) | std::uint64_t{word_in(frame, 1)} << 32U;
  if (command == Command::controller_error) errors_.controller = word_in(frame, 0);
}

void Axis::on_heartbeat(const CanFrame& frame, Time now) {
  const std::uint32_t errors = word_in(frame, 0);
  const std::uint8_t state = frame.data[4];
  // What was buffered during a stall may lack the newest frames.
  if (is_silent(now)) outdated_at_ = now;
  // After a reboot, a watchdog that was never saved is off again.
  if (is_silent(now) || (is_running() && state != closed_loop && errors == 0)) {
    session_ = {};
    left_alone_at_.reset();
  }
  // An error that was latched before the silence, or came long after it, proves nothing.
  if (left_alone_at_ && is_running()) {
    const bool has_tripped = (errors & watchdog_error(config_.firmware)) != 0;
    if (now - *left_alone_at_ > config_.watchdog_wait) {
      session_.watchdog_was_late = true;
    } else if (has_tripped) {
      session_.watchdog_is_proven = session_.watchdog_is_excused = true;
      session_.watchdog_was_late = false;
    }
  }
  if (config_.firmware == Firmware::v0_6) {
    session_.encoder_is_unready = frame.data[5] == not_calibrated;
  } else if ((errors & invalid_state) != 0 ||
             ((errors & errors_.axis & motor_failed) != 0 && (errors_.motor & motor_phase_unknown) != 0)) {
    session_.encoder_is_unready = true;
  }
  heartbeat_at_ = now;
  if (errors != errors_.axis) std::tie(errors_, errors_since_) = std::pair{Errors{errors}, now};
  state_ = state;
  if (!is_running()) {
    troubled_at_ = now;
    return;
  }
  session_.has_run = true;
  session_.encoder_is_unready = false;
  next_arming_ = now;
  if (now - troubled_at_ > std::chrono::minutes{1}) session_.clearings = 0;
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
    // A position that is nearer to the last but one shows that the last was garbled.
    if (std::abs(position - earlier_position_) < std::abs(position - position_)) {
      turns_ -= last_step_;
      position_ = earlier_position_;
    }
    last_step_ = std::abs(position - position_) <= plausible ? position - position_ : 0;
    turns_ += last_step_;
  } else {
    position_ = position;
    last_step_ = 0;
  }
  estimates_at_ = now;
  earlier_position_ = std::exchange(position_, position);
  speed_ = speed;
}

double Axis::take_turns() { return std::exchange(turns_, 0); }

void Axis::send_speed(double speed, Time now) {
  link_.write(with_floats(node(), Command::set_velocity, speed, 0), now);
}

void Axis::clear_errors(Time now) {
  const bool is_starting = config_.firmware == Firmware::v0_6 && (errors_.axis & initialising) != 0;
  if (errors_.axis == 0 || is_starting || heartbeat_at_ != now || now < next_clearing_) return;
  link_.write(frame_to(node(), Command::clear_errors, std::string(1, '\0')), now);
  if (!is_excused()) ++session_.clearings;
  session_.watchdog_is_excused = false;
  next_clearing_ = now + retry_period;
  outdated_at_ = now;
  errors_ = {};
  state_ = undefined;
}

void Axis::tend(double speed, bool may_arm, Time now) {
  constexpr std::chrono::milliseconds stall{100};
  if (now - std::exchange(tended_at_, now) > stall) session_.watchdog_is_excused = true;
  const bool proving =
      is_heard_anew(now) && is_running() && !is_proven() && std::abs(this->speed(now)) < at_rest;
  if (proving && left_alone_at_) return;
  left_alone_at_ = proving ? std::optional{now} : std::nullopt;
  send_speed(fault(now).empty() ? speed : 0, now);
  if (is_silent(now)) return;
  if (!is_identified()) return ask_firmware(now);
  if (heartbeat_at_ == now) ask_causes(now);
  // Nothing acknowledges the set-up, and it cannot be read back, so it is repeated for ever.
  if (now >= next_set_up_ || !session_.is_set_up) set_up(now);
  // In any other state it is calibrating, and is left to finish unless the base has been stopped.
  if (may_arm && state_ == idle && errors_.axis == 0 && now >= next_arming_) arm(now);
  if (!may_arm && session_.encoder_starts > 0 && state_ == config_.recovery.encoder_start) request(idle, now);
}

// Under the wrong firmware's bits, a stop switch would read as a harmless error.
void Axis::ask_firmware(Time now) {
  constexpr int most_unanswered = 10;
  if (now < next_question_) return;
  next_question_ = now + std::chrono::milliseconds{100};
  const bool expects_v0_5 = config_.firmware == Firmware::v0_5;
  link_.write(question(node(), expects_v0_5 ? Command::encoder_error : Command::version), now);
  if (session_.firmware) return;
  if (session_.firmware_questions++ > 0)
    link_.write(question(node(), expects_v0_5 ? Command::version : Command::encoder_error), now);
  // An early 0.6 may answer neither.
  if (session_.firmware_questions > most_unanswered) session_.firmware = config_.firmware;
}

void Axis::ask_causes(Time now) {
  if (config_.firmware != Firmware::v0_5) return;
  if ((errors_.axis & motor_failed) != 0) link_.write(question(node(), Command::motor_error), now);
  if ((errors_.axis & controller_failed) != 0) link_.write(question(node(), Command::controller_error), now);
}

void Axis::set_up(Time now) {
  link_.write(with_words(node(), Command::set_mode, velocity_control, direct_input), now);
  link_.write(with_floats(node(), Command::set_limits, config_.speed_limit, config_.current_limit), now);
  session_.is_set_up = true;
  next_set_up_ = now + (is_running() && is_proven() ? retry_period : retry_period / 10);
}

// A setpoint survives a disarming, so this must follow a speed of zero.
void Axis::arm(Time now) {
  constexpr int most_encoder_starts = 2;
  next_arming_ = now + retry_period;
  // An encoder that fails later has a fault, which turning the wheel would not mend.
  if (config_.recovery.encoder_start && session_.encoder_is_unready && !session_.has_run &&
      session_.encoder_starts < most_encoder_starts) {
    if (std::abs(speed(now)) >= at_rest) return;
    ++session_.encoder_starts;
    session_.encoder_is_unready = false;
    return request(*config_.recovery.encoder_start, now);
  }
  request(closed_loop, now);
}

void Axis::request(std::uint8_t state, Time now) {
  link_.write(with_words(node(), Command::set_state, state, 0), now);
  outdated_at_ = now;
}

void Axis::shut_down(Time now) {
  send_speed(0, now);
  request(idle, now);
}

std::string Axis::fault(Time now) const {
  const auto says = [&](const std::string& what) { return "ODrive node " + std::to_string(node()) + what; };
  const auto errors = [&] { return ": " + describe_errors(errors_, config_.firmware); };
  if (is_silent(now)) return says(" does not answer");
  if (!session_.firmware) return says(" is being asked for its firmware");
  if (!is_identified()) {
    const std::string version = session_.firmware == Firmware::v0_5 ? "0.5" : "0.6";
    return says(" has firmware " + version + "; set odrive.firmware = \"" + version + '"');
  }
  if (has_grave_error()) return says(errors() + "; remove the cause, then switch the controller off and on");
  if (session_.watchdog_was_late) {
    return says(
        " has no working watchdog within odrive.watchdog_wait; set config.enable_watchdog and "
        "config.watchdog_timeout with odrivetool");
  }
  if (session_.encoder_is_unready && !session_.has_run)
    return says(" cannot arm: its motor is not calibrated, or its encoder needs odrive.encoder_start");
  if (is_out_of_clearings())
    return says(errors() + "; odrive.clearings is used up, so remove the cause and restart motion");
  if (errors_.axis != 0) return says(errors());
  if (state_ > idle && state_ != closed_loop) return says(" is calibrating");
  if (!is_running()) return says(" is not armed");
  if (!has_estimates(now)) return says(" sends no encoder estimates");
  return is_proven() ? "" : says(" is proving its watchdog");
}

}  // namespace drivers::odrive
