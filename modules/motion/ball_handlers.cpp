#include "motion/ball_handlers.hpp"

#include <algorithm>
#include <cmath>

#include "drivers/handlers/serial_handlers.hpp"
#include "oranje/base/device.hpp"
#include "oranje/base/registry.hpp"

namespace oranje {
namespace {

const char* broken_handler_rule(const Settings& settings) {
  const auto& handlers = settings.get<HandlerSettings>();
  if (std::min(std::abs(handlers.left[1] - handlers.left[0]),
               std::abs(handlers.right[1] - handlers.right[0])) < 10)
    return "down and up must be at least 10 apart in handlers.left and handlers.right";
  return handlers.lost < handlers.held ? nullptr : "handlers.lost must be less than handlers.held";
}

}  // namespace

void HandlerSettings::declare(Declarations& declared) {
  declared.choice("driver", driver, registry().names<drivers::Handlers>(), "The ball handlers' board");
  declared.path("port", port, "", "Its serial device; empty if there is none", PathTo::device);
  declared.whole("baud", baud, 115200, {9600, 4000000}, "bit/s", "Of that device");
  declared.numbers("left", left, {1500, 3500}, {-1e6, 1e6}, "down, up",
                   "What the left arm's sensor reads at rest, and with the ball pressed in");
  declared.numbers("right", right, {1500, 3500}, {-1e6, 1e6}, "down, up", "The same of the right arm");
  declared.number("hold", hold, 0.7, {0.1, 1}, "share", "How far up the board is to keep each arm");
  declared.number("lifted", lifted, 0.4, {0, 1}, "share", "An arm that is this far up touches the ball");
  declared.number("held", held, 0.6, {0, 1}, "share", "The ball is held once both are this far up");
  declared.number("lost", lost, 0.2, {0, 1}, "share", "It is lost once both are below this");
  declared.number("settling_time", settling_time, 0.1, {0, 2}, "s",
                  "For so long neither may have been below that, before the ball is held");
  declared.number("catch_speed", catch_speed, 20, {0, 300}, "rad/s",
                  "Of the wheel of an arm that alone touches the ball");
  declared.number("follow", follow, 5.5, {0, 100}, "rad/m",
                  "How the wheels turn as the robot drives, so that the ball rolls along");
  declared.number("follow_turn", follow_turn, 1, {0, 100}, "factor", "And as it turns");
}

int HandlerSettings::reading_at(std::size_t arm, double lift) const {
  const Numbers& range = arm == 0 ? left : right;
  return static_cast<int>(range[0] + (range[1] - range[0]) * lift);
}

double HandlerSettings::lift_at(std::size_t arm, int reading) const {
  const Numbers& range = arm == 0 ? left : right;
  return (reading - range[0]) / (range[1] - range[0]);
}

std::array<double, 2> HandlerSettings::speeds_to_follow(drivers::Velocity body) const {
  const double sideways = follow * body.left + follow_turn * body.turn;
  return {sideways - follow * body.forward, -sideways - follow * body.forward};
}

void BallHandlers::read(const drivers::Handlers::Arms& arms, drivers::Time now) {
  readings_ = arms;
  read_at_ = now;
  for (std::size_t arm = 0; arm < arms.size(); ++arm) {
    lifts_[arm] = settings_.lift_at(arm, arms[arm]);
    has_rested_[arm] = has_rested_[arm] || std::abs(lifts_[arm]) < settings_.lost;
  }
  const auto [lower, higher] = std::minmax(lifts_[0], lifts_[1]);
  if (lower < settings_.lost) down_at_ = now;
  const bool has_settled = now - down_at_ >= std::chrono::duration<double>{settings_.settling_time};
  has_ball_ = has_ball_ ? higher >= settings_.lost : lower > settings_.held && has_settled;
}

drivers::Handlers::Command BallHandlers::command(drivers::Velocity body) const {
  drivers::Handlers::Command command{
      true, {settings_.reading_at(0, settings_.hold), settings_.reading_at(1, settings_.hold)}};
  const std::array touches{lifts_[0] > settings_.lifted, lifts_[1] > settings_.lifted};
  if (touches[0] && touches[1]) {
    command.speeds = settings_.speeds_to_follow(body);
  } else if (!has_ball_ && touches[0] != touches[1]) {
    command.speeds[touches[0] ? 0 : 1] = settings_.catch_speed;
  }
  return command;
}

const char* BallHandlers::fault(drivers::Time now) const {
  constexpr std::chrono::milliseconds silence{250};
  if (!read_at_ || now - *read_at_ > silence) return "the ball handlers' board does not answer";
  if (!has_rested_[0])
    return "the left arm has not been seen at rest; take the ball out, or set handlers.left";
  if (!has_rested_[1])
    return "the right arm has not been seen at rest; take the ball out, or set handlers.right";
  return nullptr;
}

void register_handlers(Registry& registry) {
  registry.settings<HandlerSettings>("handlers", Change::at_start);
  registry.check(broken_handler_rule);
  registry.driver<drivers::Handlers>("serial", [](const Device& device) {
    return std::make_unique<drivers::SerialHandlers>(
        std::make_shared<drivers::SerialPort>(device.port, device.settings.get<HandlerSettings>().baud));
  });
  registry.driver<drivers::Handlers>("none", [](const Device&) { return nullptr; });
}

}  // namespace oranje
