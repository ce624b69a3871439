#pragma once

#include <numbers>

#include "drivers/base/pioneer_protocol.hpp"
#include "drivers/twins/board.hpp"

namespace drivers {

/// A Pioneer 2-DX's board, byte for byte. As on the real one, wheels that its watchdog has stopped set off
/// again at the next packet.
class PioneerBoard : public Board {
 public:
  /// What a person or the world does to the robot.
  struct Surroundings {
    std::string model = "p2dx";
    double volts = 12.5;
    bool blocked = false;
    bool emergency_stop = false;
    std::optional<std::uint8_t> inputs = 0;  ///< none for firmware whose status ends with the sonars
  };

  std::string receive(std::string_view bytes, double now) override;
  Velocity take_motion(double now) override;

  void press_motors_button() { motors_on_ = !motors_on_; }
  std::uint8_t outputs() const { return outputs_; }
  Surroundings surroundings;

 private:
  static constexpr double radians(double degrees) { return degrees * std::numbers::pi / 180; }
  enum class Session : std::uint8_t { awaits_sync0, awaits_sync1, awaits_sync2, connected, open };
  void advance(double now);
  void roll(double duration);
  void shake_hands(const std::string& data);
  void obey(pioneer::Command command, int argument);
  pioneer::Status status() const;

  pioneer::PacketReader reader_;
  std::string sent_;
  Session session_ = Session::awaits_sync0;
  double now_ = 0;
  double last_packet_ = 0;
  double next_status_ = 0;
  bool motors_on_ = false;
  std::uint8_t outputs_ = 0;
  Velocity top_speed_{0.5, radians(100)};
  Velocity speeding_up_{0.3, radians(100)};
  Velocity slowing_down_{0.3, radians(100)};
  Velocity setpoint_;
  Velocity speed_;
  BaseState pose_;
  Travel travel_;
};

}  // namespace drivers
