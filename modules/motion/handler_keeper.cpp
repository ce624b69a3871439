#include "motion/handler_keeper.hpp"

#include <spdlog/spdlog.h>

#include <cmath>

namespace oranje {

HandlerKeeper::HandlerKeeper(ModuleContext& context)
    : node_{context.node()}, settings_{context.settings<HandlerSettings>()} {
  if (settings_.is_fitted()) device_ = context.open<drivers::Handlers>(settings_.driver, settings_.port);
  node_.on_order<msg::LetGo>([this](const msg::LetGo& order, Time now) {
    constexpr float longest_s = 600;
    if (!settings_.is_fitted()) return msgbus::Verdict::refuse("no ball handlers are fitted");
    if (std::isnan(order.duration()) || order.duration() < 0 || order.duration() > longest_s)
      return msgbus::Verdict::refuse("the duration must be 0 to 600 s");
    off_until_ = now + msgbus::seconds(order.duration());
    if (off_until_ > now) stop(now);
    return msgbus::Verdict::accept();
  });
}

void HandlerKeeper::poll(msg::BaseReading& reading, Time now) {
  if (!device_) return;
  if (const std::optional<drivers::Handlers::Arms> arms = device_->poll(now))
    reading.mutable_arms()->Add(arms->begin(), arms->end());
  if (std::string fault = device_->fault(); !fault.empty()) reading.set_handler_fault(std::move(fault));
}

void HandlerKeeper::follow(const msg::BaseReading& reading, drivers::Velocity body, bool may_run, Time now) {
  if (!settings_.is_fitted()) return;
  if (reading.arms_size() == 2) handlers_.read({reading.arms(0), reading.arms(1)}, now);
  const char* fault =
      reading.handler_fault().empty() ? handlers_.fault(now) : reading.handler_fault().c_str();
  if (fault_ != (fault != nullptr ? fault : "")) {
    fault_ = fault != nullptr ? fault : "";
    spdlog::info("{}", fault_.empty() ? "the ball handlers are ready" : fault_);
  }
  if (!may_run || now < off_until_) return stop(now);
  is_driven_ = true;
  if (device_) device_->drive(handlers_.command(body), now);
}

void HandlerKeeper::stop(Time now) {
  is_driven_ = false;
  if (device_) device_->drive({}, now);
}

msg::Odometry::Arms HandlerKeeper::arms() const {
  if (!fault_.empty()) return msg::Odometry::UNKNOWN;
  return handlers_.has_ball() ? msg::Odometry::HOLDING : msg::Odometry::EMPTY;
}

void HandlerKeeper::add_to(msg::BaseStatus& status) const {
  if (!settings_.is_fitted()) return;
  msg::HandlerStatus& own = *status.mutable_handlers();
  own.set_fault(fault_);
  own.mutable_readings()->Add(handlers_.readings().begin(), handlers_.readings().end());
  for (const double lift : handlers_.lifts()) own.add_lifts(static_cast<float>(lift));
  own.set_driven(is_driven_);
  own.set_ball(arms() == msg::Odometry::HOLDING);
}

}  // namespace oranje
