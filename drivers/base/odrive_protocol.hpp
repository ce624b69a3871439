#pragma once

#include <cstdint>
#include <string>

#include "drivers/can/can.hpp"

// ODrive's CANSimple frames. Turns are at the motor.
namespace drivers::odrive {

enum class Command : std::uint8_t {
  version = 0x00,  ///< only firmware 0.6 answers
  heartbeat = 0x01,
  emergency_stop = 0x02,
  motor_error = 0x03,
  encoder_error = 0x04,  ///< only firmware 0.5 answers
  set_state = 0x07,
  estimates = 0x09,
  set_mode = 0x0B,
  set_velocity = 0x0D,
  set_limits = 0x0F,
  bus = 0x17,
  clear_errors = 0x18,
  controller_error = 0x1D,
};

constexpr std::uint8_t undefined = 0;
constexpr std::uint8_t idle = 1;
constexpr std::uint8_t index_search = 6;
constexpr std::uint8_t offset_calibration = 7;
constexpr std::uint8_t closed_loop = 8;
/// How the last request for a state ended, in the sixth byte of firmware 0.6's heartbeat.
constexpr std::uint8_t not_calibrated = 14;
constexpr std::uint32_t velocity_control = 2;
constexpr std::uint32_t direct_input = 1;

CanFrame frame_to(int node, Command command, std::string data = {});
CanFrame question(int node, Command command);
CanFrame with_words(int node, Command command, std::uint32_t first, std::uint32_t second);
CanFrame with_floats(int node, Command command, double first, double second);

int node_of(const CanFrame& frame);
Command command_of(const CanFrame& frame);
/// The first or second four bytes, which the caller ensures are there.
std::uint32_t word_in(const CanFrame& frame, std::size_t index);
float float_in(const CanFrame& frame, std::size_t index);

}  // namespace drivers::odrive
