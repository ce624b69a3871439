#include <algorithm>
#include <cmath>
#include <set>

#include "oranje/base/settings/hardware.hpp"

namespace oranje {
namespace {

const char* broken_wheel_rule(const MotionSettings& motion) {
  const Table& wheels = motion.omni_wheels;
  if (wheels.empty()) return nullptr;
  if (motion.driver == "scout" || motion.driver == "pioneer")
    return "a Scout or Pioneer has no motion.omni_wheels";
  if (wheels.size() != 3 && wheels.size() != 4) return "motion.omni_wheels must have three or four rows";
  for (const Numbers& wheel : wheels) {
    if (wheel[1] < 0.02 || wheel[1] > 1)
      return "each of motion.omni_wheels must be 0.02 to 1 m from the centre";
    const auto is_beside = [&](const Numbers& other) {
      return std::abs(std::remainder(other[0] - wheel[0], 360)) < 30;
    };
    if (std::ranges::count_if(wheels, is_beside) > 1)
      return "motion.omni_wheels must be 30 degrees or more apart";
  }
  return nullptr;
}

const char* broken_odrive_rule(const MotionSettings& motion) {
  if (motion.driver != "odrive") return nullptr;
  const OdriveSettings& odrive = motion.odrive;
  if (motion.omni_wheels.empty() || odrive.motors.size() != motion.omni_wheels.size())
    return "odrive.motors and motion.omni_wheels must each have a row for every wheel";
  if (!motion.ramp) return "an ODrive base needs motion.ramp";
  if (!std::set{125'000, 250'000, 500'000, 1'000'000}.contains(odrive.bit_rate))
    return "odrive.bit_rate must be 125000, 250000, 500000 or 1000000";
  std::set<double> nodes;
  for (const Numbers& motor : odrive.motors) {
    if (motor[0] < 0 || motor[0] > 62 || motor[0] != std::floor(motor[0]) || !nodes.insert(motor[0]).second)
      return "odrive.motors must each have a node of their own, a whole number from 0 to 62";
    if (std::abs(motor[1]) < 0.1) return "the ratios of odrive.motors must be 0.1 or more in size";
  }
  return nullptr;
}

const char* broken_kicker_rule(const MotionSettings& motion, const KickerSettings& kicker) {
  const bool on_gpio = kicker.driver == "gpio";
  const bool on_board = kicker.driver == "pioneer";
  if ((on_gpio || kicker.driver == "fifo") && kicker.port.empty()) return "kicker.driver needs a kicker.port";
  if (on_gpio && kicker.line < 0) return "a GPIO kicker needs a kicker.line";
  if (on_gpio && kicker.line == kicker.ball_line) return "kicker.line and kicker.ball_line must differ";
  if (kicker.lob_angle_deg > 0 && (on_board || (on_gpio && kicker.lob_line < 0)))
    return "kicker.lob_angle_deg needs a GPIO kicker with a kicker.lob_line";
  if (kicker.lob_line >= 0 && (kicker.lob_line == kicker.line || kicker.lob_line == kicker.ball_line))
    return "kicker.lob_line must be a line of its own";
  if (on_board && (motion.driver != "pioneer" || motion.pioneer.kicker_output < 0))
    return "a Pioneer's kicker needs motion.driver = \"pioneer\" and a pioneer.kicker_output";
  if (on_board && kicker.ball_line > 7) return "a Pioneer's kicker.ball_line must be at most 7";
  if (kicker.shortest_pulse > kicker.longest_pulse)
    return "kicker.shortest_pulse must be at most kicker.longest_pulse";
  if ((on_gpio || on_board) && kicker.recharge_time < 2 * kicker.longest_pulse)
    return "kicker.recharge_time must be at least twice kicker.longest_pulse";
  return nullptr;
}

}  // namespace

const char* broken_hardware_rule(const MotionSettings& motion, const KickerSettings& kicker) {
  for (const char* rule :
       {broken_wheel_rule(motion), broken_odrive_rule(motion), broken_kicker_rule(motion, kicker)}) {
    if (rule != nullptr) return rule;
  }
  return nullptr;
}

}  // namespace oranje
