#pragma once

#include <drivers/base/kinematics.hpp>
#include <oranje/base/device.hpp>
#include <sstream>

// A board that takes lines of "FORWARD TURN LEFT", and answers each with its speed in the same form.
namespace lions {

using drivers::Velocity;

inline std::string line_of(Velocity speed) {
  return std::to_string(speed.forward) + ' ' + std::to_string(speed.turn) + ' ' + std::to_string(speed.left) +
         '\n';
}

/// Takes the whole lines out of `bytes`, and gives the last that makes sense.
inline std::optional<Velocity> take_speed(std::string& bytes) {
  const std::size_t end = bytes.rfind('\n') + 1;
  std::istringstream lines{bytes.substr(0, end)};
  bytes.erase(0, end);
  std::optional<Velocity> last;
  for (Velocity speed; lines >> speed.forward >> speed.turn >> speed.left;) last = speed;
  return last;
}

/// The driver. The motion module limits the speeds, and stops the base when its orders cease.
class MyBase : public drivers::Base {
 public:
  explicit MyBase(const oranje::Device& device) : cable_{device.open_serial(115200)} {}

  void drive(Velocity speed, drivers::Time now) override { cable_->write(line_of(wanted_ = speed), now); }
  void stop(drivers::Time now) override { drive({}, now); }
  std::string fault() const override { return is_silent_ ? "the board does not answer" : ""; }

  std::optional<drivers::BaseState> poll(drivers::Time now) override {
    drive(wanted_, now);  // feeds the board's watchdog
    const std::optional<Velocity> speed = take_speed(unread_ += cable_->read());
    const double seconds = std::chrono::duration<double>{now - state_.captured}.count();
    is_silent_ = seconds > 0.5;
    if (!speed) return std::nullopt;
    if (!is_silent_)
      drivers::roll_on(state_, {speed->forward * seconds, speed->turn * seconds, speed->left * seconds});
    state_.captured = now;
    state_.velocity = *speed;
    return state_;
  }

 private:
  std::shared_ptr<drivers::SerialLink> cable_;
  std::string unread_;
  Velocity wanted_;
  drivers::BaseState state_;
  bool is_silent_ = true;
};

/// Its twin, which the simulator and `oranje emulate` put at the other end of the cable.
class MyBoard : public drivers::Board {
 public:
  std::string receive(std::string_view bytes, double now) override {
    const std::optional<Velocity> speed = take_speed(unread_ += bytes);
    if (!speed) return {};
    speed_ = *speed;
    fed_at_ = now;
    return line_of(speed_);
  }
  Velocity take_motion(double now) override { return now - fed_at_ < 0.25 ? speed_ : Velocity{}; }

 private:
  std::string unread_;
  Velocity speed_;
  double fed_at_ = 0;
};

}  // namespace lions
