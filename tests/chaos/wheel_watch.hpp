#pragma once

#include <map>
#include <string>

#include "chaos/cable_tap.hpp"
#include "chaos/verdict.hpp"

namespace oranje::chaos {

/// Listens on the cable to a motor board. Once a link in the chain of command has been cut for longer
/// than its limit, whatever still drives the wheels is stale.
class WheelWatch {
 public:
  /// The board's watchdog ends this one, so it also excuses the others.
  static constexpr const char* motion = "motion";

  WheelWatch(std::string robot, std::string_view driver, double slack, Verdict& verdict)
      : robot_{std::move(robot)}, tap_{CableTap::of(driver)}, slack_{slack}, verdict_{verdict} {}

  void set_cut(const std::string& link, bool is_cut, double limit);
  /// Call each step, with all that the board has been sent since the last.
  void listen(std::string_view bytes);
  bool is_driven() const { return tap_->is_driven(); }

 private:
  struct Cut {
    double since = 0;
    double limit = 0;
    bool has_violated = false;
  };

  std::string robot_;
  std::unique_ptr<CableTap> tap_;
  double slack_;
  Verdict& verdict_;
  std::map<std::string, Cut> cuts_;
  double last_frame_ = 0;
  bool awaits_motion_ = false;
};

}  // namespace oranje::chaos
