#include "drivers/twins/odrive_board.hpp"

namespace drivers {
namespace {

constexpr double estimates_period = 0.01;
constexpr int estimates_per_heartbeat = 10;
constexpr double driven_m_s2 = 8;
constexpr double coasting_m_s2 = 1.5;

}  // namespace

OdriveBoard::OdriveBoard(OdriveConfig config)
    : controllers(config.motors.size()), config_{std::move(config)} {}

std::vector<CanFrame> OdriveBoard::exchange(const std::vector<CanFrame>& frames, double now) {
  advance(now);
  for (const CanFrame& frame : frames) {
    for (std::size_t i = 0; i < controllers.size(); ++i) {
      if (controllers[i].connected && config_.motors[i].node == odrive::node_of(frame))
        obey(controllers[i], frame);
    }
  }
  return std::exchange(sent_, {});
}

std::string OdriveBoard::receive(std::string_view bytes, double now) {
  std::string replies;
  std::vector<CanFrame> frames;
  for (const std::string& line : lines_.take(bytes)) {
    const std::optional<CanFrame> frame = slcan::decode(line);
    if (line == "O" || line == "C") adapter_is_open_ = line == "O";
    if (frame && adapter_is_open_) frames.push_back(*frame);
    replies += !frame ? "\r" : adapter_is_open_ ? "z\r" : "\a";
  }
  for (const CanFrame& frame : exchange(frames, now)) {
    if (adapter_is_open_) replies += slcan::encode(frame);
  }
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
  std::vector<double> rims;
  for (std::size_t i = 0; i < controllers.size(); ++i) {
    Controller& controller = controllers[i];
    const auto [node, turns_per_metre] = config_.motors[i];
    if (controller.watchdog > 0 && now_ - controller.fed > controller.watchdog)
      controller.errors |= odrive::watchdog_error(config_.firmware);
    if (controller.errors != 0) controller.state = odrive::idle;
    const bool driven = controller.state == odrive::closed_loop && controller.in_velocity_mode;
    const double wanted =
        driven ? std::clamp(controller.setpoint, -controller.speed_limit, controller.speed_limit) : 0;
    const double most = (driven ? driven_m_s2 : coasting_m_s2) * std::abs(turns_per_metre) * estimates_period;
    controller.speed =
        controller.blocked ? 0 : std::clamp(wanted, controller.speed - most, controller.speed + most);
    controller.position += controller.speed * estimates_period;
    rims.push_back(controller.speed / turns_per_metre);
    if (!controller.connected) continue;
    sent_.push_back(
        odrive::with_floats(node, odrive::Command::estimates, controller.position, controller.speed));
    if (ticks_ % estimates_per_heartbeat == 0)
      sent_.push_back(
          odrive::with_words(node, odrive::Command::heartbeat, controller.errors, controller.state));
  }
  const Velocity body = config_.kinematics.body_velocity(rims);
  travel_.add({body.forward, body.turn, body.left}, estimates_period);
}

void OdriveBoard::obey(Controller& controller, const CanFrame& frame) {
  using enum odrive::Command;
  const odrive::Command command = odrive::command_of(frame);
  controller.fed = now_;
  if (command == emergency_stop) controller.errors |= odrive::emergency_stop_error(config_.firmware);
  if (command == clear_errors) controller.errors = 0;
  if (command == bus && frame.data.empty())
    sent_.push_back(odrive::with_floats(odrive::node_of(frame), bus, volts, 0));
  if (frame.data.size() < 4) return;
  if (command == set_velocity) controller.setpoint = odrive::float_in(frame, 0);
  if (command == set_limits) controller.speed_limit = odrive::float_in(frame, 0);
  if (command == set_mode)
    controller.in_velocity_mode = odrive::word_in(frame, 0) == odrive::velocity_control;
  if (command == set_state) {
    const bool arms = odrive::word_in(frame, 0) == odrive::closed_loop && controller.errors == 0;
    controller.state = arms && controller.calibrated ? odrive::closed_loop : odrive::idle;
    constexpr std::uint32_t invalid_state_in_v0_5 = 1;
    if (arms && !controller.calibrated && config_.firmware == odrive::Firmware::v0_5)
      controller.errors |= invalid_state_in_v0_5;
  }
}

}  // namespace drivers
