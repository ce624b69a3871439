#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "drivers/base/base.hpp"

namespace drivers {

/// A motor board as its serial cable shows it. Times are in seconds since it was switched on.
class Board {
 public:
  virtual ~Board() = default;
  /// Returns what the board has sent since the last call.
  virtual std::string receive(std::string_view bytes, double now) = 0;
  /// The wheels' mean motion since the last call.
  virtual Velocity take_motion(double now) = 0;
};

/// Sums a board's motion between two looks at it.
class Travel {
 public:
  void add(Velocity motion, double duration) {
    sum_ = {sum_.forward + motion.forward * duration, sum_.turn + motion.turn * duration,
            sum_.left + motion.left * duration};
  }
  Velocity take_mean(double now) {
    const double elapsed = now - std::exchange(taken_, now);
    const Velocity sum = std::exchange(sum_, {});
    return elapsed > 0 ? Velocity{sum.forward / elapsed, sum.turn / elapsed, sum.left / elapsed} : Velocity{};
  }

 private:
  Velocity sum_;
  double taken_ = 0;
};

}  // namespace drivers
