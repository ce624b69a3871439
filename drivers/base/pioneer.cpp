#include "drivers/base/pioneer.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace drivers {
namespace {

using pioneer::Command;
using pioneer::packet;

constexpr std::chrono::milliseconds time_to_close{400};
constexpr std::chrono::milliseconds time_to_answer{500};
/// A pair of speed packets takes 19 ms at 9600 baud.
constexpr std::chrono::milliseconds least_between_speeds{40};

int in_mm(double metres) { return static_cast<int>(std::lround(metres * 1000)); }
int in_degrees(double radians) { return static_cast<int>(std::lround(radians * 180 / std::numbers::pi)); }

}  // namespace

PioneerBase::PioneerBase(std::shared_ptr<SerialLink> link, const PioneerConfig& config)
    : link_{std::move(link)}, config_{config} {}

PioneerBase::~PioneerBase() {
  output_high_ = false;
  link_->write(closing_packets(), next_speeds_);
}

void PioneerBase::drive(Velocity velocity, Time now) {
  setpoint_ = velocity;
  send_speeds(now);
}

void PioneerBase::stop(Time now) {
  setpoint_ = {};
  if (stage_ == Stage::open) link_->write(packet(Command::stop), now);
}

void PioneerBase::set_output(bool high, Time now) {
  output_high_ = high && stage_ == Stage::open;
  if (stage_ == Stage::open) link_->write(output_packet(), now);
}

std::optional<BaseState> PioneerBase::poll(Time now) {
  reader_.append(link_->read());
  while (const std::optional<std::string> data = reader_.next()) on_packet(*data, now);
  if (stage_ == Stage::closing && now >= deadline_) {
    enter(Stage::sync0, packet(Command::stop) + packet(Command::pulse), now);
  } else if (now >= deadline_) {
    if (stage_ != Stage::unknown) fault_ = "the motor board does not answer";
    start_over(now);
  }
  send_speeds(now);
  return std::exchange(state_is_new_, false) ? std::optional{state_} : std::nullopt;
}

std::string PioneerBase::fault() const {
  const std::string link_fault = link_->fault();
  return link_fault.empty() ? fault_ : link_fault;
}

void PioneerBase::enter(Stage stage, const std::string& packets, Time now) {
  stage_ = stage;
  deadline_ = now + (stage == Stage::closing ? time_to_close : time_to_answer);
  link_->write(packets, now);
}

void PioneerBase::start_over(Time now) {
  setpoint_ = {};
  output_high_ = false;
  motors_came_on_ = false;
  board_.reset();
  reader_.clear();
  enter(Stage::closing, closing_packets(), now);
}

void PioneerBase::on_packet(std::string_view data, Time now) {
  const auto echoes = [&](Command step) { return data == std::string{static_cast<char>(step)}; };
  const std::optional<pioneer::Status> board = pioneer::decode_status(data);
  if (stage_ == Stage::unknown || stage_ == Stage::closing) return;
  if (board && stage_ >= Stage::opening) {
    on_status(*board, now);
  } else if (board) {
    start_over(now);  // an old session is still open
  } else if (stage_ == Stage::sync0 && echoes(Command::pulse)) {
    enter(Stage::sync1, packet(Command::open), now);
  } else if (stage_ == Stage::sync1 && echoes(Command::open)) {
    enter(Stage::sync2, packet(Command::close), now);
  } else if (const auto model = stage_ == Stage::sync2 ? pioneer::model_in(data) : std::nullopt) {
    open_session(*model, now);
  }
}

void PioneerBase::open_session(const std::string& model, Time now) {
  model_ = pioneer::find_model(model).value_or(pioneer::Model{.track_m = config_.track_m});
  if (config_.mm_per_count > 0) model_.mm_per_count = config_.mm_per_count;
  if (model_.mm_per_count == 0) {
    fault_ = "the board is of the unknown model '" + model + "'; set pioneer.distance_unit and motion.track";
    start_over(now);
  } else {
    std::string packets = packet(Command::open) + packet(Command::stop) + output_packet();
    for (const std::string& each : set_up_packets()) packets += each;
    enter(Stage::opening, packets + packet(Command::enable, 1), now);
  }
}

void PioneerBase::on_status(const pioneer::Status& board, Time now) {
  stage_ = Stage::open;
  deadline_ = now + time_to_answer;
  const bool motors_on = board.motors_on || !config_.has_flags;
  motors_came_on_ = motors_came_on_ || motors_on;
  if (board.emergency_stop && config_.has_flags) {
    fault_ = "the emergency stop is pressed";
  } else if (!motors_on) {
    // Nothing is acknowledged, so the set-up may be lost. But motors that went off later stay off.
    if (!motors_came_on_) link_->write(packet(Command::enable, 1), now);
    fault_ = "the motors are off; press the board's MOTORS button";
  } else {
    fault_.clear();
  }
  if (!fault_.empty()) setpoint_ = {};
  const bool output_may_be_high =
      config_.kicker_output && ((board.outputs.value_or(0xFF) >> *config_.kicker_output) & 1) != 0;
  if (output_may_be_high && !output_high_) link_->write(output_packet(), now);
  track(board, now);
}

void PioneerBase::track(const pioneer::Status& board, Time now) {
  constexpr double heading_unit = 2 * std::numbers::pi / pioneer::heading_units_per_turn;
  constexpr double longest_plausible_step_m = 2;
  if (board_) {
    const double metres = model_.mm_per_count / 1000;
    const double dx = pioneer::counter_step(board_->x, board.x, pioneer::position_counts) * metres;
    const double dy = pioneer::counter_step(board_->y, board.y, pioneer::position_counts) * metres;
    const double board_to_own = state_.heading - board_->heading * heading_unit;
    if (std::hypot(dx, dy) < longest_plausible_step_m) {
      state_.x += dx * std::cos(board_to_own) - dy * std::sin(board_to_own);
      state_.y += dx * std::sin(board_to_own) + dy * std::cos(board_to_own);
    }
    state_.heading = std::remainder(board_to_own + board.heading * heading_unit, 2 * std::numbers::pi);
  }
  state_.captured = now;
  state_.velocity = {(board.right_speed + board.left_speed) / 2000.0,
                     (board.right_speed - board.left_speed) / 1000.0 / model_.track_m};
  state_.battery_volts = board.decivolts / 10.0;
  state_.stalled = board.left_stalled || board.right_stalled;
  state_.inputs = board.inputs ? *board.inputs : pioneer::no_inputs;
  state_is_new_ = true;
  board_ = board;
}

// Packets that queue up on the wire during a pulse would lengthen it.
void PioneerBase::send_speeds(Time now) {
  if (stage_ != Stage::open || output_high_ || now < next_speeds_) return;
  next_speeds_ = now + least_between_speeds;
  link_->write(packet(Command::speed, in_mm(setpoint_.forward)) +
                   packet(Command::turn_rate, in_degrees(setpoint_.turn)),
               now);
  // Nothing is acknowledged, so the set-up is repeated, a packet at a time.
  constexpr std::size_t speeds_between = 5;
  if (++speeds_sent_ % speeds_between != 0) return;
  const std::vector<std::string> set_up = set_up_packets();
  link_->write(set_up[speeds_sent_ / speeds_between % set_up.size()], now);
}

std::vector<std::string> PioneerBase::set_up_packets() const {
  const int linear = in_mm(config_.acceleration);
  const int angular = in_degrees(2 * config_.acceleration / model_.track_m);
  return {packet(Command::sonar, 0),
          packet(Command::top_speed, in_mm(config_.max_speed)),
          packet(Command::top_turn_rate, in_degrees(config_.max_turn_rate)),
          packet(Command::acceleration, linear),
          packet(Command::acceleration, -linear),
          packet(Command::turn_acceleration, angular),
          packet(Command::turn_acceleration, -angular)};
}

std::string PioneerBase::output_packet() const {
  if (!config_.kicker_output) return {};
  const int mask = 1 << *config_.kicker_output;
  return packet(Command::digital_output, 256 * mask + (output_high_ ? mask : 0));
}

std::string PioneerBase::closing_packets() const {
  return packet(Command::stop) + output_packet() + packet(Command::close);
}

}  // namespace drivers
