#pragma once

#include <memory>

#include "drivers/base/kinematics.hpp"
#include "drivers/base/odrive_axis.hpp"

namespace drivers {

struct OdriveConfig {
  struct Motor {
    int node = 0;
    double turns_per_metre = 0;  ///< of the wheel's rim; negative for a motor that is mounted the other way
  };
  Kinematics kinematics;
  std::vector<Motor> motors;  ///< in the order of the wheels
  odrive::Firmware firmware = odrive::Firmware::v0_6;
  double max_speed = 1;  ///< of a wheel, m/s
  double current_limit = 10;
  std::chrono::duration<double> watchdog_wait{1};
  odrive::Recovery recovery;
};

/// A base with an ODrive controller at each wheel. It drives only while every one of them is ready.
class OdriveBase : public Base {
 public:
  OdriveBase(std::unique_ptr<CanLink> link, OdriveConfig config);
  /// Stops the wheels and lets them coast.
  ~OdriveBase() override;
  OdriveBase(const OdriveBase&) = delete;
  OdriveBase& operator=(const OdriveBase&) = delete;

  void drive(Velocity velocity, Time now) override;
  void stop(Time now) override { drive({}, now); }
  std::optional<BaseState> poll(Time now) override;
  std::string fault() const override;

 private:
  bool read_frames(Time now);
  std::string gravest_fault(Time now) const;
  void track(Time now);

  std::unique_ptr<CanLink> link_;
  OdriveConfig config_;
  std::vector<odrive::Axis> axes_;
  Velocity setpoint_;
  BaseState state_;
  Time polled_;
  Time next_battery_request_;
  std::string fault_ = "setting up the motor controllers";
};

}  // namespace drivers
