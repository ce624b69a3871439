#include "drivers/base/scout.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace drivers {
namespace {

using scout::Opcode;
using std::chrono::milliseconds;

constexpr milliseconds repeat_unanswered_after{90};
constexpr milliseconds silent_after{1000};
constexpr double radians_per_unit = 2 * std::numbers::pi / scout::heading_units_per_turn;
constexpr double fastest_plausible_m_s = 3;

int to_units(double metres) { return static_cast<int>(std::lround(metres / scout::metres_per_unit)); }

}  // namespace

ScoutBase::ScoutBase(std::shared_ptr<SerialLink> link, const ScoutConfig& config)
    : link_{std::move(link)},
      config_{config},
      set_up_{{Opcode::stop, {}},
              {Opcode::configure_timeout, "\x01"},
              {Opcode::acceleration,
               scout::encode_numbers({to_units(config.acceleration), to_units(config.acceleration), 0})},
              {Opcode::configure_sonar, "\x0F" + std::string(16, '\xFF')},
              {Opcode::zero, {}}} {}

ScoutBase::~ScoutBase() {
  send({Opcode::stop, {}}, sent_);
  send({Opcode::limp, {}}, sent_);
}

void ScoutBase::drive(Velocity velocity, Time now) {
  setpoint_ = velocity;
  exchange(now);
}

void ScoutBase::stop(Time now) {
  setpoint_ = {};
  if (is_set_up()) send({Opcode::stop, {}}, now);
}

std::optional<BaseState> ScoutBase::poll(Time now) {
  exchange(now);
  return std::exchange(state_is_new_, false) ? std::optional{state_} : std::nullopt;
}

std::string ScoutBase::fault() const {
  const std::string link_fault = link_->fault();
  return link_fault.empty() ? fault_ : link_fault;
}

void ScoutBase::exchange(Time now) {
  reader_.append(link_->read());
  while (const std::optional<scout::Frame> reply = reader_.next()) on_reply(*reply, now);
  if (now - heard_.value_or(now) > silent_after) {
    start_over("the motor board does not answer");
    heard_.reset();
  }
  if (!heard_) heard_ = now;
  if (awaiting_reply_ && now - sent_ < repeat_unanswered_after) return;
  // A junk byte that looked like the start of a long frame may be holding the reader up.
  if (awaiting_reply_) reader_.clear();
  send(is_set_up() ? speeds_frame() : set_up_[set_up_step_], now);
}

void ScoutBase::send(const scout::Frame& frame, Time now) {
  link_->write(scout::encode(frame), now);
  awaiting_reply_ = true;
  sent_ = now;
}

void ScoutBase::start_over(std::string reason) {
  set_up_step_ = 0;
  setpoint_ = {};
  board_.reset();
  fault_ = std::move(reason);
}

void ScoutBase::on_reply(const scout::Frame& reply, Time now) {
  heard_ = now;
  awaiting_reply_ = false;
  const std::optional<scout::State> board = scout::decode_state(reply.payload);
  if (reply.opcode == Opcode::refusal) {
    fault_ = "the motor board refuses commands";
  } else if (!is_set_up()) {
    if (reply.opcode == set_up_[set_up_step_].opcode) ++set_up_step_;
  } else if (board && board_ && static_cast<std::int32_t>(board->board_ms - board_->board_ms) < 0) {
    start_over("the motor board has rebooted");
  } else if (board) {
    fault_.clear();
    track(*board, sent_);
  }
}

void ScoutBase::track(const scout::State& board, Time captured) {
  if (board_) {
    const double dx = (board.x - board_->x) * scout::metres_per_unit;
    const double dy = (board.y - board_->y) * scout::metres_per_unit;
    const double elapsed = std::chrono::duration<double>{captured - state_.captured}.count();
    // A longer step is the board's position overflowing, not the robot moving.
    if (std::hypot(dx, dy) <= fastest_plausible_m_s * (elapsed + 0.1)) {
      const double board_to_own = state_.heading - board_->heading * radians_per_unit;
      state_.x += dx * std::cos(board_to_own) - dy * std::sin(board_to_own);
      state_.y += dx * std::sin(board_to_own) + dy * std::cos(board_to_own);
    }
    state_.heading = std::remainder(state_.heading + (board.heading - board_->heading) * radians_per_unit,
                                    2 * std::numbers::pi);
  }
  double right = board.right_speed * scout::metres_per_unit;
  double left = board.left_speed * scout::metres_per_unit;
  if (config_.swap_wheels) std::swap(right, left);
  state_.velocity = {(right + left) / 2, (right - left) / config_.track_m};
  state_.captured = captured;
  state_.battery_volts = board.motor_volts();
  state_is_new_ = true;
  board_ = board;
}

scout::Frame ScoutBase::speeds_frame() const {
  int right = to_units(setpoint_.forward + setpoint_.turn * config_.track_m / 2);
  int left = to_units(setpoint_.forward - setpoint_.turn * config_.track_m / 2);
  if (config_.swap_wheels) std::swap(right, left);
  return {Opcode::wheel_speeds, scout::encode_numbers({right, left, 0})};
}

}  // namespace drivers
