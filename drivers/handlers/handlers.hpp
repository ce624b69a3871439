#pragma once

#include <array>
#include <optional>
#include <string>

#include "drivers/time.hpp"

namespace drivers {

/// Two sprung arms at the robot's front, each with an angle sensor and a driven wheel. The left one is first.
/// No call blocks. The wheels must stop by themselves when commands cease.
class Handlers {
 public:
  /// In the sensors' own units.
  using Arms = std::array<int, 2>;
  struct Command {
    bool on = false;
    Arms angles{};                   ///< that each arm is to hold, by drawing the ball in or letting it out
    std::array<double, 2> speeds{};  ///< rad/s on top of that; a positive one draws the ball in
  };

  virtual ~Handlers() = default;
  virtual void drive(const Command& command, Time now) = 0;
  /// Empty if there is nothing new.
  virtual std::optional<Arms> poll(Time now) = 0;
  /// Why the link is down; empty if it is up.
  virtual std::string fault() const { return {}; }
};

}  // namespace drivers
