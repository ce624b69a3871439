#include "kicker/kicker.hpp"

#include <cmath>
#include <map>

#include "drivers/base/pioneer_protocol.hpp"
#include "drivers/kicker/fifo_kicker.hpp"
#include "drivers/kicker/gpio_kicker.hpp"
#include "oranje/messages/table.hpp"

namespace oranje {

using msgbus::Verdict;

Kicker::Kicker(ModuleContext& context)
    : node_{context.node()},
      settings_{context.settings<KickerSettings>()},
      device_{context.open<drivers::Kicker>(settings_.driver, settings_.port)},
      game_{context.game()},
      charged_at_{node_.now() +
                  msgbus::seconds(settings_.recharge_time)} {  // a predecessor may just have kicked
  node_.on_order<msg::Kick>([this](const msg::Kick& kick, Time now) { return fire(kick, now); });
  node_.on_question<msg::KickerState>([this](Time now) { return state(now); });
  if (is_on_motor_board() && senses_ball()) {
    node_.subscribe<msg::BoardInputs>(
        [this](const msg::BoardInputs& inputs, Time) { board_inputs_ = inputs.levels(); });
  }
}

bool Kicker::has_ball() {
  if (is_on_motor_board())
    return board_inputs_ && board_inputs_ != drivers::pioneer::no_inputs &&
           (((*board_inputs_ >> settings_.ball_line) & 1U) != 0) != settings_.ball_pulls_low;
  const auto reading = node_.sample<msg::KickerReading>([&] {
    msg::KickerReading result;
    result.set_ball_line_high(device_->ball_line_is_high());
    return result;
  });
  return reading.ball_line_high() != settings_.ball_pulls_low;
}

const char* Kicker::objection_to(const msg::Kick& kick, Time now) {
  const Time issued = node_.delivery().issued;
  if (!is_fitted()) return "no kicker is fitted";
  if (std::isnan(kick.strength()) || kick.strength() <= 0 || kick.strength() > 1)
    return "the strength must be above 0 and at most 1";
  if (kick.lob() && settings_.lob_angle_deg == 0) return "this kicker cannot lob";
  if (game_.phase() != msg::GameState::PLAYING) return "play is stopped";
  if (now - issued > msgbus::seconds(settings_.order_lifetime) || msgbus::to_ns(issued) < game_.since_ns()) {
    return "the order is too old";
  }
  // By when it was given, so that an order that waited behind the last kick is no second one.
  if (issued < charged_at_) return "the kicker is recharging";
  return senses_ball() && !has_ball() ? "there is no ball at the kicker" : nullptr;
}

Verdict Kicker::fire(const msg::Kick& kick, Time now) {
  if (const char* objection = objection_to(kick, now)) return Verdict::refuse(objection);
  if (is_on_motor_board()) {
    fire_through_motion(kick.strength());
  } else {
    const auto reading = node_.sample<msg::KickerReading>([&] {
      msg::KickerReading result;
      result.set_fired(kick.lob() ? device_->lob(kick.strength()) : device_->fire(kick.strength()));
      return result;
    });
    failed_at_ = reading.fired() ? std::nullopt : std::optional{now};
    if (!reading.fired()) return Verdict::refuse("the kicker does not respond");
    ++kicks_;
  }
  charged_at_ = now + msgbus::seconds(settings_.recharge_time);
  return Verdict::accept();
}

// Only motion can reach the motor board.
void Kicker::fire_through_motion(double strength) {
  msg::PulseOutput pulse;
  pulse.set_seconds(static_cast<float>(
      drivers::PulseRange{settings_.shortest_pulse, settings_.longest_pulse}.seconds_for(strength)));
  const auto on_report = [this, task = node_.start_task({})](const msgbus::OrderReport& report, Time now) {
    if (report.state == msgbus::OrderState::done) {
      ++kicks_;
      node_.finish_task(task);
      return;
    }
    if (report.state == msgbus::OrderState::refused) charged_at_ = now;
    node_.abort_task(task, report.reason);
  };
  const Duration left = node_.delivery().issued + msgbus::seconds(settings_.order_lifetime) - node_.now();
  node_.order(pulse, on_report, {.timeout = left});
}

msg::KickerState Kicker::state(Time now) {
  msg::KickerState state;
  state.set_fitted(is_fitted());
  state.set_ready(is_fitted() && now >= charged_at_);
  // Only another kick can show that it works again.
  if (failed_at_ && now - *failed_at_ < std::chrono::seconds{10})
    state.set_fault("the kicker does not respond");
  if (board_inputs_ == drivers::pioneer::no_inputs)
    state.set_fault("the motor board reports no digital inputs, so kicker.ball_line must be -1");
  state.set_kicks(kicks_);
  state.set_senses_ball(senses_ball());
  state.set_ball(senses_ball() && has_ball());
  return state;
}

void register_kicker(Registry& registry) {
  registry.settings<KickerSettings>("kicker", Change::at_start);
  registry.check(broken_kicker_rule);
  registry.module<Kicker>("kicker", Layer::device, module_id::kicker);
  const auto no_device = [](const Device&) { return nullptr; };
  registry.driver<drivers::Kicker>("none", no_device);
  registry.driver<drivers::Kicker>("gpio", [](const Device& device) {
    const auto& settings = device.settings.get<KickerSettings>();
    const auto line = [](int number) { return number >= 0 ? std::optional<unsigned>{number} : std::nullopt; };
    using enum drivers::Bias;
    const std::map<std::string, drivers::Bias> biases{
        {"as_is", as_is}, {"pull_up", pull_up}, {"pull_down", pull_down}, {"none", none}};
    return std::make_unique<drivers::GpioKicker>(
        drivers::GpioKickerConfig{device.port,
                                  static_cast<unsigned>(settings.line),
                                  line(settings.ball_line),
                                  {settings.shortest_pulse, settings.longest_pulse},
                                  line(settings.lob_line),
                                  settings.active_low,
                                  biases.at(settings.ball_bias)});
  });
  registry.driver<drivers::Kicker>("pioneer", no_device);  // it hangs on the motor board
  registry.driver<drivers::Kicker>(
      "fifo", [](const Device& device) { return std::make_unique<drivers::FifoKicker>(device.port); });
}

}  // namespace oranje
