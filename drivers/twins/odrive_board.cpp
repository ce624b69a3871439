#include "drivers/twins/odrive_board.hpp"

namespace drivers {
namespace {

constexpr double estimates_period = 0.01;
constexpr int estimates_per_heartbeat = 10;
constexpr double driven_m_s2 = 8;
constexpr double coasting_m_s2 = 1.5;

bool is_calibrating(std::uint32_t state) {
  return state == odrive::index_search || state == odrive::offset_calibration;
}

}  // namespace

OdriveBoard::OdriveBoard(OdriveConfig config)
    : controllers(config.motors.size()), firmware{config.firmware}, config_{std::move(config)} {}

void OdriveBoard::set_stop_switch(bool pressed) {
  for (Controller& controller : controllers) {
    controller.endstop_is_pressed = pressed;
    watch(controller);
  }
}

void OdriveBoard::power_cycle() {
  for (Controller& controller : controllers) {
    Controller fresh{static_cast<const Fitting&>(controller)};
    fresh.speed = controller.speed;
    fresh.booted = fresh.fed = now_ + 1;
    controller = fresh;
  }
}

void OdriveBoard::take(const CanFrame& frame) {
  if (loses && loses(frame)) return;
  for (std::size_t i = 0; i < controllers.size(); ++i) {
    if (is_on_bus(controllers[i]) && config_.motors[i].node == odrive::node_of(frame)) obey(i, frame);
  }
}

std::vector<CanFrame> OdriveBoard::exchange(const std::vector<CanFrame>& frames, double now) {
  advance(now);
  for (const CanFrame& frame : frames) take(frame);
  return std::exchange(sent_, {});
}

std::string OdriveBoard::receive(std::string_view bytes, double now) {
  constexpr std::size_t longest_line = 22;
  advance(now);
  std::string replies;
  replies.reserve(sent_.size() * longest_line + 2);
  for (const std::string_view line : lines_.take(bytes)) {
    const std::optional<CanFrame> frame = slcan::decode(line);
    if (line == "O" || line == "C") adapter_is_open_ = line == "O";
    if (frame && adapter_is_open_) take(*frame);
    replies += !frame ? "\r" : adapter_is_open_ ? "z\r" : "\a";
  }
  for (const CanFrame& frame : sent_) {
    if (adapter_is_open_) slcan::append_line(frame, replies);
  }
  sent_.clear();
  return replies;
}

Velocity OdriveBoard::take_motion(double now) {
  advance(now);
  return travel_.take_mean(now);
}

void OdriveBoard::advance(double now) {
  // A caller with the same period must get one tick a call, however the sums round.
  constexpr double rounding = 1e-6;
  while (now_ + estimates_period <= now + rounding) {
    now_ = static_cast<double>(++ticks_) * estimates_period;
    tick();
  }
}

void OdriveBoard::tick() {
  rims_.clear();
  for (std::size_t i = 0; i < controllers.size(); ++i) {
    Controller& controller = controllers[i];
    const auto [node, turns_per_metre] = config_.motors[i];
    watch(controller);
    turn(controller, turns_per_metre);
    rims_.push_back(controller.speed / turns_per_metre);
    if (!is_on_bus(controller)) continue;
    sent_.push_back(
        odrive::with_floats(node, odrive::Command::estimates, controller.position, controller.speed));
    if (ticks_ % estimates_per_heartbeat != 1) continue;
    const unsigned sixth_byte = is_v0_5() ? unsigned{controller.errors.motor != 0} : controller.result;
    sent_.push_back(odrive::with_words(node, odrive::Command::heartbeat, controller.errors.axis,
                                       controller.state | sixth_byte << 8U));
  }
  const Velocity body = config_.kinematics.body_velocity(rims_);
  travel_.add({body.forward, body.turn, body.left}, estimates_period);
}

void OdriveBoard::watch(Controller& controller) const {
  constexpr double calibration_time = 2;
  // In every state, and the error stays until it is cleared.
  if (controller.watchdog > 0 && now_ - controller.fed > controller.watchdog)
    controller.errors.axis |= odrive::watchdog_error(firmware);
  const bool was_pressed = std::exchange(controller.endstop_was_pressed, controller.endstop_is_pressed);
  if (controller.endstop_is_pressed && !was_pressed)
    controller.errors.axis |=
        is_v0_5() ? odrive::min_endstop_pressed : odrive::emergency_stop_error(firmware);
  if (controller.errors.axis != 0) controller.state = odrive::idle;
  if (is_calibrating(controller.state) && now_ - controller.requested > calibration_time) {
    controller.encoder_is_started = true;
    controller.state = odrive::idle;
  }
}

void OdriveBoard::turn(Controller& controller, double turns_per_metre) const {
  constexpr double calibration_speed = 0.3;  // turns/s
  const bool driven = controller.state == odrive::closed_loop;
  // It starts in position control, which holds the wheel where it is.
  double wanted = driven && controller.in_velocity_mode
                      ? std::clamp(controller.setpoint, -controller.speed_limit, controller.speed_limit)
                      : 0;
  if (is_calibrating(controller.state)) wanted = calibration_speed;
  if (driven && !controller.may_regenerate && (wanted - controller.speed) * controller.speed < 0) {
    controller.errors.axis |= is_v0_5() ? odrive::motor_failed : odrive::too_much_regeneration;
    controller.errors.motor |= odrive::motor_supply_fault;
  }
  const double most = (driven ? driven_m_s2 : coasting_m_s2) * std::abs(turns_per_metre) * estimates_period;
  controller.speed =
      controller.blocked ? 0 : std::clamp(wanted, controller.speed - most, controller.speed + most);
  controller.position += controller.speed * estimates_period;
}

void OdriveBoard::obey(std::size_t index, const CanFrame& frame) {
  using enum odrive::Command;
  Controller& controller = controllers[index];
  const odrive::Command command = odrive::command_of(frame);
  controller.fed = now_;
  if (command == emergency_stop) controller.errors.axis |= odrive::emergency_stop_error(firmware);
  if (command == clear_errors) {
    controller.errors = {};
    if (const std::size_t other = index ^ 1U; is_v0_5() && other < controllers.size())
      controllers[other].errors = {};
  }
  if (frame.data.empty()) answer(controller, odrive::node_of(frame), command);
  if (frame.data.size() < 4) return;
  if (command == set_velocity) controller.setpoint = odrive::float_in(frame, 0);
  if (command == set_limits) controller.speed_limit = odrive::float_in(frame, 0);
  if (command == set_mode)
    controller.in_velocity_mode = odrive::word_in(frame, 0) == odrive::velocity_control;
  if (command == set_state) enter(controller, odrive::word_in(frame, 0));
}

void OdriveBoard::enter(Controller& controller, std::uint32_t state) const {
  if (is_v0_5()) controller.errors.axis &= ~odrive::invalid_state;
  controller.state = odrive::idle;
  controller.result = 0;
  controller.requested = now_;
  if (controller.errors.axis != 0 || (state != odrive::closed_loop && !is_calibrating(state))) return;
  const bool lacks_phase =
      state == odrive::closed_loop && controller.has_incremental_encoder && !controller.encoder_is_started;
  if (controller.calibrated && !lacks_phase) {
    controller.state = static_cast<std::uint8_t>(state);
  } else if (!is_v0_5()) {
    controller.result = odrive::not_calibrated;
  } else if (controller.calibrated) {
    controller.errors = {odrive::motor_failed, odrive::motor_phase_unknown};
  } else {
    controller.errors = {odrive::invalid_state};
  }
}

void OdriveBoard::answer(const Controller& controller, int node, odrive::Command command) {
  using enum odrive::Command;
  const auto send = [&](std::uint64_t value) {
    sent_.push_back(odrive::with_words(node, command, static_cast<std::uint32_t>(value),
                                       static_cast<std::uint32_t>(value >> 32U)));
  };
  constexpr std::uint64_t s1_with_0_6_9 = 0x0009'0600'0002'0502;
  if (command == bus) sent_.push_back(odrive::with_floats(node, bus, volts, 0));
  if (command == version && !is_v0_5()) send(s1_with_0_6_9);
  if (command == encoder_error && is_v0_5()) send(0);
  if (command == motor_error && is_v0_5()) send(controller.errors.motor);
  if (command == controller_error && is_v0_5()) send(controller.errors.controller);
}

}  // namespace drivers
