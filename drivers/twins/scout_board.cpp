#include "drivers/twins/scout_board.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "drivers/base/kinematics.hpp"

namespace drivers {
namespace {

constexpr double scout_heading_unit = 2 * std::numbers::pi / scout::heading_units_per_turn;

int in_board_units(double metres) { return static_cast<int>(std::lround(metres / scout::metres_per_unit)); }

}  // namespace

ScoutBoard::ScoutBoard(double track, double commands_per_second, double phase)
    : track_{track}, period_{1 / commands_per_second}, next_take_up_{phase * period_} {}

std::string ScoutBoard::receive(std::string_view bytes, double now) {
  advance(now);
  reader_.append(bytes);
  std::string replies;
  while (true) {
    const unsigned corrupt_before = reader_.corrupt_frames();
    const std::optional<scout::Frame> command = reader_.next();
    if (reader_.corrupt_frames() != corrupt_before) replies += scout::encode({scout::Opcode::refusal, {}});
    if (!command) return replies;
    last_command_ = now_;
    replies += scout::encode(answer(*command));
  }
}

Velocity ScoutBoard::take_motion(double now) {
  advance(now);
  return travel_.take_mean(now_);
}

void ScoutBoard::advance(double now) {
  constexpr double longest_roll = 0.01;
  while (now_ < now) {
    if (now_ >= next_take_up_) {
      if (timeout_ > 0 && now_ - last_command_ >= timeout_) requested_ = {};
      setpoint_ = requested_;
      next_take_up_ += period_;
    }
    const double until = std::min({now, next_take_up_, now_ + longest_roll});
    roll(until - now_);
    now_ = until;
  }
}

void ScoutBoard::roll(double duration) {
  Wheels mean{};
  for (std::size_t wheel = 0; wheel < speed_.size(); ++wheel) {
    const double most = acceleration_[wheel] * duration;
    const double change = std::clamp(setpoint_[wheel] - speed_[wheel], -most, most);
    mean[wheel] = speed_[wheel] + change / 2;
    speed_[wheel] += change;
  }
  const Velocity motion{(mean[0] + mean[1]) / 2, (mean[0] - mean[1]) / track_};
  roll_on(pose_, {motion.forward * duration, motion.turn * duration});
  travel_.add(motion, duration);
}

scout::Frame ScoutBoard::answer(const scout::Frame& command) {
  using enum scout::Opcode;
  if (!obey(command)) return {refusal, {}};
  const scout::State now = state();
  if (command.opcode == get_position)
    return {get_position, scout::encode_numbers({now.x, now.y, now.heading, 0})};
  if (command.opcode == get_speeds)
    return {get_speeds, scout::encode_numbers({now.right_speed, now.left_speed, 0})};
  return {command.opcode, scout::encode_state(now)};
}

bool ScoutBoard::obey(const scout::Frame& command) {
  const std::string& payload = command.payload;
  const auto pair = [&] {
    return Wheels{scout::number_at(payload, 0) * scout::metres_per_unit,
                  scout::number_at(payload, 2) * scout::metres_per_unit};
  };
  switch (command.opcode) {
    using enum scout::Opcode;
    case acceleration:
      if (payload.size() != 6) return false;
      acceleration_ = {std::abs(pair()[0]), std::abs(pair()[1])};
      return true;
    case wheel_speeds:
      if (payload.size() != 6) return false;
      requested_ = pair();
      return true;
    case stop:
    case limp:
      requested_ = {};
      return true;
    case set_position:
      if (payload.size() != 4) return false;
      pose_.x = pair()[0];
      pose_.y = pair()[1];
      return true;
    case set_heading:
      if (payload.size() != 4) return false;
      pose_.heading = scout::number_at(payload, 0) * scout_heading_unit;
      return true;
    case zero:
      pose_ = {};
      return true;
    case configure_timeout:
      if (payload.size() != 1) return false;
      timeout_ = static_cast<std::uint8_t>(payload[0]);
      return true;
    case position_speed:
    case configure_sonar:
    case get_state:
    case get_position:
    case get_speeds:
      return true;
    default:
      return false;
  }
}

scout::State ScoutBoard::state() const {
  constexpr int turn = scout::heading_units_per_turn;
  constexpr unsigned battery_high = 0x08;
  return {.x = in_board_units(pose_.x),
          .y = in_board_units(pose_.y),
          .heading = (static_cast<int>(std::lround(pose_.heading / scout_heading_unit)) % turn + turn) % turn,
          .right_speed = in_board_units(speed_[0]),
          .left_speed = in_board_units(speed_[1]),
          .status = static_cast<std::uint8_t>(battery_high | (speed_[0] != 0 ? 1U : 0U) |
                                              (speed_[1] != 0 ? 2U : 0U)),
          .board_ms = static_cast<std::uint32_t>(static_cast<std::uint64_t>(now_ * 1000)),
          .cpu_supply = 250,
          .motor_supply = 240};
}

}  // namespace drivers
