#include "motion/motion.hpp"

#include <spdlog/spdlog.h>

#include "drivers/kicker/kicker.hpp"
#include "oranje/messages/convert.hpp"
#include "oranje/messages/table.hpp"

namespace oranje {

using drivers::Velocity;
using msgbus::Verdict;

Motion::Motion(ModuleContext& context)
    : node_{context.node()},
      settings_{context.settings<MotionSettings>()},
      base_{context.open<drivers::Base>(settings_.driver, settings_.port)},
      handlers_{context},
      limits_{settings_},
      battery_{settings_.low_battery},
      stall_{msgbus::seconds(settings_.stall_time)},
      game_{context.game()},
      started_{node_.now()} {
  if (!base_) base_ = std::make_unique<drivers::NoBase>();
  context.on_game_state([this](Time now) {
    hand_driver_.was_stopped = true;
    if (game_.phase() == msg::GameState::PLAYING && held_since_ < msgbus::time_from_ns(game_.since_ns()))
      held_since_.reset();
    halt("the game state changed", now);
  });
  status_.set_fault("starting");
  node_.on_order<msg::Drive>([this](const msg::Drive& drive, Time now) { return on_drive(drive, now); });
  node_.on_order<msg::DriveByHand>(
      [this](const msg::DriveByHand& drive, Time now) { return on_drive_by_hand(drive, now); });
  node_.on_order<msg::Stop>([this](const msg::Stop&, Time now) { return on_stop(now); });
  node_.on_order<msg::PulseOutput>(
      [this](const msg::PulseOutput& pulse, Time now) { return on_pulse(pulse, now); });
  node_.on_question<msg::BaseStatus>([this](Time) {
    msg::BaseStatus status = status_;
    handlers_.add_to(status);
    return status;
  });
  node_.on_order<msg::KeepAnchor>([this](const msg::KeepAnchor& order, Time) {
    anchor_ = order.anchor();
    return Verdict::accept();
  });
  node_.on_question<msg::Anchor>([this](Time) { return anchor_; });
  // At once, because a predecessor may have left the wheels turning.
  node_.after({}, [this](Time now) { read_base(now); });
  node_.every(msgbus::seconds(1 / settings_.rate), [this](Time now) { on_tick(now); });
}

// After a stall the other overdue timers go first, so that a command expires before it can feed the board.
void Motion::on_tick(Time now) {
  constexpr std::chrono::milliseconds jitter{40};
  if (now - std::exchange(ticked_, now) > msgbus::seconds(1 / settings_.rate) + jitter) {
    node_.after({}, [this](Time then) { read_base(then); });
  } else {
    read_base(now);
  }
}

std::optional<std::string> Motion::objection_to(Velocity wanted) const {
  if (const char* absurdity = limits_.absurdity_of(wanted)) return absurdity;
  if (node_.delivery().issued < newest_command_) return "a later command holds";
  if (!status_.fault().empty()) return status_.fault();
  return std::nullopt;
}

// The hold is kept here, so that it needs no supervisor, and there, so that it outlasts this module.
Verdict Motion::on_stop(Time now) {
  newest_command_ = std::max(newest_command_, node_.delivery().issued);
  hand_driver_.was_stopped = true;
  held_since_ = now;
  halt("told to stop", now);
  msg::Halted halted;
  halted.set_time_ns(msgbus::to_ns(now));
  node_.publish(halted);
  return Verdict::accept();
}

Verdict Motion::on_drive(const msg::Drive& drive, Time now) {
  const Velocity wanted{drive.forward(), drive.turn(), drive.left()};
  if (!may_drive()) return Verdict::refuse(held_since_ ? "told to stop" : "play is stopped");
  if (const auto objection = objection_to(wanted)) return Verdict::refuse(*objection);
  const Time ends = node_.delivery().issued + msgbus::seconds(settings_.command_lifetime);
  if (ends <= now) return Verdict::refuse("the command is too old");
  command(wanted, now);
  expiry_ = node_.after(ends - now, [this](Time then) { halt("commands ceased", then); });
  return Verdict::accept();
}

bool Motion::is_stopped_hand_driver(Time now) {
  constexpr std::chrono::seconds pause{2};
  const msgbus::Delivery& order = node_.delivery();
  const bool carries_on = order.from == hand_driver_.address &&
                          order.incarnation == hand_driver_.incarnation && now - hand_driver_.heard < pause;
  hand_driver_ = {order.from, order.incarnation, now, carries_on && hand_driver_.was_stopped};
  return hand_driver_.was_stopped;
}

Verdict Motion::on_drive_by_hand(const msg::DriveByHand& drive, Time now) {
  constexpr float longest_s = 600;
  const Velocity wanted{drive.forward(), drive.turn(), drive.left()};
  if (may_drive()) return Verdict::refuse("the robot is playing; 'oranje game stop' first");
  if (std::isnan(drive.duration()) || drive.duration() <= 0 || drive.duration() > longest_s) {
    return Verdict::refuse("the duration must be above 0 and at most 600 s");
  }
  if (const auto objection = objection_to(wanted)) return Verdict::refuse(*objection);
  if (is_stopped_hand_driver(now)) return Verdict::refuse("told to stop");
  node_.abort_task(by_hand_, drive_replaced);
  by_hand_ = node_.start_task([this](Time then) { halt("the driver let go", then); });
  command(wanted, now);
  expiry_ = node_.after(msgbus::seconds(drive.duration()), [this](Time then) {
    node_.finish_task(by_hand_);
    halt({}, then);
  });
  return Verdict::accept();
}

Verdict Motion::on_pulse(const msg::PulseOutput& pulse, Time now) {
  if (node_.delivery().from.module != module_id::kicker) return Verdict::refuse("only the kicker may ask");
  if (settings_.pioneer.kicker_output < 0) return Verdict::refuse("the board has no kicker output");
  if (!is_playing()) return Verdict::refuse("play is stopped");
  if (!status_.fault().empty()) return Verdict::refuse(status_.fault());
  if (pulsing_) return Verdict::refuse("the last pulse has not ended");
  pulsing_ = true;
  base_->set_output(true, now);
  const double seconds = std::fmin(std::fmax(pulse.seconds(), 0.0), drivers::pulse_cap_seconds);
  node_.after(msgbus::seconds(seconds), [this](Time then) {
    pulsing_ = false;
    base_->set_output(false, then);
  });
  return Verdict::accept();
}

void Motion::command(Velocity wanted, Time now) {
  wanted_ = limits_.within_speed(wanted);
  newest_command_ = node_.delivery().issued;
  node_.cancel_timer(expiry_);
  fill(status_.mutable_commanded(), Twist{wanted_.forward, wanted_.turn, wanted_.left});
  approach_wanted_speed(now);
}

void Motion::approach_wanted_speed(Time now) {
  const double elapsed = std::min(msgbus::to_seconds(now - sent_at_), 1 / settings_.rate);
  sent_ = settings_.ramp ? limits_.ramped(sent_, wanted_, elapsed) : wanted_;
  sent_at_ = now;
  base_->drive(sent_, now);
}

void Motion::halt(const std::string& reason, Time now) {
  base_->stop(now);
  if (!is_playing()) handlers_.stop(now);
  wanted_ = sent_ = {};
  status_.clear_commanded();
  node_.cancel_timer(expiry_);
  node_.abort_task(by_hand_, reason);
}

msg::BaseReading Motion::poll_base(Time now) {
  msg::BaseReading reading;
  if (const std::optional<drivers::BaseState> state = base_->poll(now)) {
    msg::Odometry* odometry = reading.mutable_odometry();
    odometry->set_time_ns(msgbus::to_ns(state->captured));
    odometry->set_epoch(msgbus::to_ns(started_));
    fill(odometry->mutable_pose(), OdometryPose{{state->x, state->y}, state->heading});
    fill(odometry->mutable_velocity(),
         Twist{state->velocity.forward, state->velocity.turn, state->velocity.left});
    reading.set_battery_volts(static_cast<float>(state->battery_volts));
    reading.set_stalled(state->stalled);
    reading.set_inputs(state->inputs);
  }
  if (std::string fault = base_->fault(); !fault.empty()) reading.set_fault(std::move(fault));
  handlers_.poll(reading, now);
  return reading;
}

void Motion::read_base(Time now) {
  if (sent_ != wanted_) approach_wanted_speed(now);
  auto reading = node_.sample<msg::BaseReading>([&] { return poll_base(now); });
  if (reading.fault() != status_.fault()) {
    spdlog::info("{}", reading.fault().empty() ? "the base is ready" : reading.fault());
    status_.set_fault(reading.fault());
    if (!reading.fault().empty()) halt(reading.fault(), now);
  }
  // A fault of the base may be the stop switch.
  handlers_.follow(reading, sent_, is_playing() && status_.fault().empty(), now);
  if (!reading.has_odometry()) return;
  reading.mutable_odometry()->set_arms(handlers_.arms());
  node_.publish(reading.odometry());
  note_health(reading, now);
  if (std::exchange(inputs_, reading.inputs()) != reading.inputs()) {
    msg::BoardInputs inputs;
    inputs.set_levels(reading.inputs());
    node_.publish(inputs);
  }
}

void Motion::note_health(const msg::BaseReading& reading, Time now) {
  const msg::Twist& measured = reading.odometry().velocity();
  const drivers::Kinematics& kinematics = limits_.kinematics();
  const bool lags =
      stall_.is_stalled(kinematics.wheel_speeds(sent_),
                        kinematics.wheel_speeds({measured.forward(), measured.turn(), measured.left()}), now);
  const bool stalled = lags || reading.stalled();
  const bool low = battery_.is_low(reading.battery_volts(), now);
  if (stalled && !status_.stalled()) spdlog::info("a wheel has stalled");
  if (low && !status_.battery_low()) spdlog::warn("the battery is low: {:.1f} V", reading.battery_volts());
  status_.set_stalled(stalled);
  status_.set_battery_low(low);
  status_.set_battery_volts(reading.battery_volts());
}

void register_motion(Registry& registry) {
  registry.settings<MotionSettings>("motion", Change::at_start);
  registry.check(broken_motion_rule);
  registry.module<Motion>("motion", Layer::device, module_id::motion);
  register_bases(registry);
  register_handlers(registry);
}

}  // namespace oranje
