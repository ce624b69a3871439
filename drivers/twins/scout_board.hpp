#pragma once

#include <array>
#include <string>
#include <string_view>

#include "drivers/base/scout_protocol.hpp"
#include "drivers/twins/board.hpp"

namespace drivers {

/// A Nomad Scout's motor board, byte for byte. It takes up a new speed only a few times a second,
/// and its odometry is the speed it commands, whatever the robot really does.
class ScoutBoard : public Board {
 public:
  /// `phase`, from 0 to 1, sets when in its period the board takes up commands.
  ScoutBoard(double track, double commands_per_second, double phase);

  std::string receive(std::string_view bytes, double now) override;
  Velocity take_motion(double now) override;

 private:
  using Wheels = std::array<double, 2>;  ///< right, left; m/s
  void advance(double now);
  void roll(double duration);
  scout::Frame answer(const scout::Frame& command);
  bool obey(const scout::Frame& command);
  scout::State state() const;

  double track_;
  double period_;
  double next_take_up_;
  double now_ = 0;
  double last_command_ = 0;
  double timeout_ = 0;
  scout::FrameReader reader_;
  Wheels acceleration_{0.76, 0.76};
  Wheels requested_{};
  Wheels setpoint_{};
  Wheels speed_{};
  BaseState pose_;
  Travel travel_;
};

}  // namespace drivers
