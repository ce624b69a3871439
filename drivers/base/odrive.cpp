#include "drivers/base/odrive.hpp"

#include <algorithm>
#include <cmath>

namespace drivers {

OdriveBase::OdriveBase(std::unique_ptr<CanLink> link, OdriveConfig config)
    : link_{std::move(link)}, config_{std::move(config)} {
  // The controller disarms when a motor overshoots its limit.
  constexpr double headroom = 1.2;
  for (const OdriveConfig::Motor& motor : config_.motors) {
    axes_.emplace_back(*link_,
                       odrive::AxisConfig{motor.node, config_.firmware,
                                          headroom * config_.max_speed * std::abs(motor.turns_per_metre),
                                          config_.current_limit, config_.watchdog_wait, config_.recovery});
  }
}

OdriveBase::~OdriveBase() {
  for (odrive::Axis& axis : axes_) axis.shut_down(polled_);
}

void OdriveBase::drive(Velocity velocity, Time now) {
  if (!fault_.empty()) return;
  setpoint_ = velocity;
  const std::vector<double> speeds = config_.kinematics.wheel_speeds(velocity);
  for (std::size_t i = 0; i < axes_.size(); ++i)
    axes_[i].send_speed(speeds[i] * config_.motors[i].turns_per_metre, now);
}

std::optional<BaseState> OdriveBase::poll(Time now) {
  polled_ = now;
  const bool has_estimates = read_frames(now);
  fault_ = gravest_fault(now);
  if (!fault_.empty()) setpoint_ = {};
  // Before any arming, whose failure a neighbour's clearing would hide.
  if (std::ranges::all_of(axes_, [&](const odrive::Axis& axis) { return axis.allows_clearing(now); })) {
    for (odrive::Axis& axis : axes_) axis.clear_errors(now);
  }
  const bool may_arm = std::ranges::none_of(axes_, &odrive::Axis::needs_a_person);
  const std::vector<double> speeds = config_.kinematics.wheel_speeds(setpoint_);
  for (std::size_t i = 0; i < axes_.size(); ++i)
    axes_[i].tend(speeds[i] * config_.motors[i].turns_per_metre, may_arm, now);
  // A request feeds the watchdog too, so there is none while one may be under test.
  if (axes_.front().fault(now).empty() && now >= next_battery_request_) {
    next_battery_request_ = now + std::chrono::seconds{1};
    link_->write(odrive::question(axes_.front().node(), odrive::Command::bus), now);
  }
  if (!has_estimates) return std::nullopt;
  track(now);
  return state_;
}

std::string OdriveBase::fault() const {
  const std::string link_fault = link_->fault();
  return link_fault.empty() ? fault_ : link_fault;
}

// The other axes wait for one that is silent or needs a person, so their faults say little.
std::string OdriveBase::gravest_fault(Time now) const {
  auto axis = std::ranges::find_if(axes_, &odrive::Axis::needs_a_person);
  if (axis == axes_.end())
    axis = std::ranges::find_if(axes_, [&](const odrive::Axis& each) { return each.is_silent(now); });
  if (axis == axes_.end())
    axis = std::ranges::find_if(axes_, [&](const odrive::Axis& each) { return !each.fault(now).empty(); });
  return axis == axes_.end() ? "" : axis->fault(now);
}

bool OdriveBase::read_frames(Time now) {
  bool has_estimates = false;
  for (const CanFrame& frame : link_->read(now)) {
    const auto axis = std::ranges::find(axes_, odrive::node_of(frame), &odrive::Axis::node);
    if (axis == axes_.end() || frame.data.size() < 8) continue;
    axis->take(frame, now);
    has_estimates = has_estimates || odrive::command_of(frame) == odrive::Command::estimates;
    if (odrive::command_of(frame) == odrive::Command::bus && std::isfinite(odrive::float_in(frame, 0)))
      state_.battery_volts = odrive::float_in(frame, 0);
  }
  return has_estimates;
}

void OdriveBase::track(Time now) {
  std::vector<double> travelled;
  std::vector<double> speeds;
  for (std::size_t i = 0; i < axes_.size(); ++i) {
    travelled.push_back(axes_[i].take_turns() / config_.motors[i].turns_per_metre);
    speeds.push_back(axes_[i].speed(now) / config_.motors[i].turns_per_metre);
  }
  roll_on(state_, config_.kinematics.body_velocity(travelled));
  state_.velocity = config_.kinematics.body_velocity(speeds);
  state_.captured = now;
}

}  // namespace drivers
