#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "drivers/kicker/kicker.hpp"

struct gpiod_chip;
struct gpiod_line;

namespace drivers {

enum class Bias : std::uint8_t { as_is, pull_up, pull_down, none };

struct GpioKickerConfig {
  std::string chip;
  unsigned line = 0;
  std::optional<unsigned> ball_line;
  PulseRange pulse;
  std::optional<unsigned> lob_line;
  bool active_low = false;  ///< of the lines that fire
  Bias ball_bias = Bias::as_is;
};

/// A kicker that fires while a GPIO line is active. The line is at rest from the start, outside `fire`, and
/// after any signal that can be caught. A process has one at a time.
class GpioKicker : public Kicker {
 public:
  /// Throws std::invalid_argument if a line cannot be had.
  explicit GpioKicker(const GpioKickerConfig& config);
  ~GpioKicker() override;
  GpioKicker(const GpioKicker&) = delete;
  GpioKicker& operator=(const GpioKicker&) = delete;

  // These throw std::system_error if the chip has gone; a new GpioKicker finds it again.
  bool fire(double strength) override { return pulse(line_, strength); }
  bool lob(double strength) override { return lob_line_ != nullptr && pulse(lob_line_, strength); }
  bool ball_line_is_high() override;

 private:
  bool pulse(gpiod_line* line, double strength) const;

  GpioKickerConfig config_;
  std::unique_ptr<gpiod_chip, void (*)(gpiod_chip*)> chip_;
  gpiod_line* line_ = nullptr;
  gpiod_line* lob_line_ = nullptr;
  gpiod_line* ball_line_ = nullptr;
};

}  // namespace drivers
