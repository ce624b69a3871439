#pragma once

#include <optional>

#include "drivers/base/odrive_errors.hpp"
#include "drivers/base/odrive_protocol.hpp"

namespace drivers::odrive {

/// What an axis may do by itself to become ready.
struct Recovery {
  int clearings = 3;                          ///< of harmless errors, until it has run for a minute
  std::optional<std::uint8_t> encoder_start;  ///< the state that readies an encoder; it turns the wheel
};

struct AxisConfig {
  int node = 0;
  Firmware firmware = Firmware::v0_6;
  double speed_limit = 2;                       ///< turns/s
  double current_limit = 10;                    ///< A
  std::chrono::duration<double> watchdog_wait;  ///< zero takes the watchdog on trust
  Recovery recovery;
};

/// One motor's controller. CAN cannot switch its watchdog on, so the axis proves that it is: it arms the
/// motor at rest and falls silent, and is ready only after the controller has tripped in time and been armed
/// again.
class Axis {
 public:
  Axis(CanLink& link, const AxisConfig& config) : link_{link}, config_{config} {}

  int node() const { return config_.node; }
  void take(const CanFrame& frame, Time now);
  /// Clears the errors that a heartbeat has just shown. A v3 board clears both of its motors, so call this
  /// only if every axis `allows_clearing`.
  void clear_errors(Time now);
  /// Sends `speed` in turns/s if the axis is ready, and otherwise whatever brings it nearer to that.
  void tend(double speed, bool may_arm, Time now);
  void send_speed(double speed, Time now);
  void shut_down(Time now);

  /// Empty if it is ready.
  std::string fault(Time now) const;
  bool is_silent(Time now) const;
  /// It has a fault that the driver must not undo.
  bool needs_a_person() const;
  /// Its errors are known as they stand, and may go.
  bool allows_clearing(Time now) const;
  /// Turns/s; zero once the estimates have ceased.
  double speed(Time now) const { return has_estimates(now) ? speed_ : 0; }
  /// How far the motor has turned since the last call.
  double take_turns();

 private:
  /// What holds only until the controller may have rebooted.
  struct Session {
    std::optional<Firmware> firmware;
    int firmware_questions = 0;
    bool is_set_up = false;
    bool has_run = false;
    bool watchdog_is_proven = false;
    bool watchdog_was_late = false;
    bool encoder_is_unready = false;
    int encoder_starts = 0;
    int clearings = 0;
    /// The driver's own silence explains one expired watchdog, which is cleared without being counted.
    bool watchdog_is_excused = true;
  };

  bool has_estimates(Time now) const;
  bool is_identified() const { return session_.firmware == config_.firmware; }
  bool is_running() const { return session_.is_set_up && state_ == closed_loop && errors_.axis == 0; }
  bool is_proven() const { return session_.watchdog_is_proven || config_.watchdog_wait.count() == 0; }
  bool is_heard_anew(Time now) const { return !is_silent(now) && *heartbeat_at_ > outdated_at_; }
  bool has_grave_error() const;
  bool is_excused() const;
  bool is_out_of_clearings() const;
  void on_heartbeat(const CanFrame& frame, Time now);
  void on_estimates(double position, double speed, Time now);
  void ask_firmware(Time now);
  void ask_causes(Time now);
  void set_up(Time now);
  void arm(Time now);
  void request(std::uint8_t state, Time now);

  CanLink& link_;
  AxisConfig config_;
  Session session_;
  std::optional<Time> heartbeat_at_;
  std::optional<Time> estimates_at_;
  std::optional<Time> left_alone_at_;
  Time outdated_at_;  ///< heartbeats up to then may no longer be true
  Time tended_at_;
  Time troubled_at_;
  Time next_question_;
  Time next_clearing_;
  Time next_set_up_;
  Time next_arming_;
  Errors errors_;
  Time errors_since_;
  std::uint8_t state_ = idle;
  double position_ = 0;
  double earlier_position_ = 0;
  double last_step_ = 0;
  double speed_ = 0;
  double turns_ = 0;
};

}  // namespace drivers::odrive
