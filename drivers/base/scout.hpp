#pragma once

#include <memory>
#include <vector>

#include "drivers/base/base.hpp"
#include "drivers/base/scout_protocol.hpp"
#include "drivers/base/serial_port.hpp"

namespace drivers {

struct ScoutConfig {
  double track_m = 0.3452;
  double acceleration = 2;   ///< of a wheel, m/s²
  bool swap_wheels = false;  ///< the sources disagree on which wheel comes first
};

/// The Nomad Scout's motor board. It stops the wheels and arms the board's one-second watchdog first,
/// and does so again whenever the board has been silent or has rebooted.
class ScoutBase : public Base {
 public:
  ScoutBase(std::shared_ptr<SerialLink> link, const ScoutConfig& config);
  /// Stops the wheels and lets them go limp.
  ~ScoutBase() override;
  ScoutBase(const ScoutBase&) = delete;
  ScoutBase& operator=(const ScoutBase&) = delete;

  void drive(Velocity velocity, Time now) override;
  void stop(Time now) override;
  std::optional<BaseState> poll(Time now) override;
  std::string fault() const override;

 private:
  bool is_set_up() const { return set_up_step_ == set_up_.size(); }
  void exchange(Time now);
  void send(const scout::Frame& frame, Time now);
  void on_reply(const scout::Frame& reply, Time now);
  void track(const scout::State& board, Time captured);
  void start_over(std::string reason);
  scout::Frame speeds_frame() const;

  std::shared_ptr<SerialLink> link_;
  ScoutConfig config_;
  std::vector<scout::Frame> set_up_;
  std::size_t set_up_step_ = 0;
  scout::FrameReader reader_;
  Velocity setpoint_;
  bool awaiting_reply_ = false;
  Time sent_;
  std::optional<Time> heard_;
  std::optional<scout::State> board_;
  BaseState state_;
  bool state_is_new_ = false;
  std::string fault_ = "setting up the motor board";
};

}  // namespace drivers
