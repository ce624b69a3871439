#pragma once

#include <map>
#include <string>

#include "chaos/verdict.hpp"
#include "drivers/base/scout_protocol.hpp"

namespace oranje::chaos {

/// Listens on the cable to a Scout's motor board. Once a link in the chain of command has been cut for longer
/// than its limit, whatever still drives the wheels is stale.
class WheelWatch {
 public:
  /// The board's watchdog ends this one, so it also excuses the others.
  static constexpr const char* motion = "motion";

  WheelWatch(std::string robot, double slack, Verdict& verdict)
      : robot_{std::move(robot)}, slack_{slack}, verdict_{verdict} {}

  void set_cut(const std::string& link, bool is_cut, double limit);
  /// Call each step, with all that the board has been sent since the last.
  void listen(std::string_view bytes);
  bool is_driven() const { return driven_; }

 private:
  struct Cut {
    double since = 0;
    double limit = 0;
    bool has_violated = false;
  };
  /// True if the frame sets the wheels turning.
  bool take(const drivers::scout::Frame& frame);

  std::string robot_;
  double slack_;
  Verdict& verdict_;
  drivers::scout::FrameReader reader_;
  std::map<std::string, Cut> cuts_;
  bool driven_ = false;
  double watchdog_ = 0;
  double last_frame_ = 0;
  bool awaits_motion_ = false;
};

}  // namespace oranje::chaos
