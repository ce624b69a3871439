#pragma once

#include <memory>
#include <vector>

#include "drivers/base/base.hpp"
#include "drivers/base/pioneer_protocol.hpp"
#include "drivers/base/serial_port.hpp"

namespace drivers {

struct PioneerConfig {
  double max_speed = 0.5;
  double max_turn_rate = 1.7;
  double acceleration = 0.8;  ///< of a wheel, m/s²
  double track_m = 0.357;     ///< for a model that is not known here
  double mm_per_count = 0;    ///< 0 goes by the model
  bool has_flags = true;
  std::optional<int> kicker_output;
};

/// A Pioneer 2's board. After its watchdog has stopped the wheels, any packet sets them going again. So the
/// first packet after a gap is always STOP, and only the current speed feeds the watchdog.
class PioneerBase : public Base {
 public:
  PioneerBase(std::shared_ptr<SerialLink> link, const PioneerConfig& config);
  /// Stops the wheels, lowers the kicker's output and ends the session.
  ~PioneerBase() override;
  PioneerBase(const PioneerBase&) = delete;
  PioneerBase& operator=(const PioneerBase&) = delete;

  void drive(Velocity velocity, Time now) override;
  void stop(Time now) override;
  std::optional<BaseState> poll(Time now) override;
  std::string fault() const override;
  void set_output(bool high, Time now) override;

 private:
  enum class Stage : std::uint8_t { unknown, closing, sync0, sync1, sync2, opening, open };
  void enter(Stage stage, const std::string& packets, Time now);
  void start_over(Time now);
  void on_packet(std::string_view data, Time now);
  void open_session(const std::string& model, Time now);
  void on_status(const pioneer::Status& board, Time now);
  void track(const pioneer::Status& board, Time now);
  void send_speeds(Time now);
  std::vector<std::string> set_up_packets() const;
  std::string output_packet() const;
  std::string closing_packets() const;

  std::shared_ptr<SerialLink> link_;
  PioneerConfig config_;
  pioneer::Model model_;
  pioneer::PacketReader reader_;
  Stage stage_ = Stage::unknown;
  Time deadline_;
  Time next_speeds_;
  std::size_t speeds_sent_ = 0;
  Velocity setpoint_;
  bool output_high_ = false;
  bool motors_came_on_ = false;
  std::optional<pioneer::Status> board_;
  BaseState state_;
  bool state_is_new_ = false;
  std::string fault_ = "setting up the motor board";
};

}  // namespace drivers
