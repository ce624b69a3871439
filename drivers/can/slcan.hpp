#pragma once

#include <memory>
#include <optional>

#include "drivers/base/serial_port.hpp"
#include "drivers/can/can.hpp"

// Lawicel's text protocol for CAN adapters on a serial port. Unlike a kernel interface, it needs no root.
namespace drivers::slcan {

constexpr unsigned baud = 115200;

std::string encode(const CanFrame& frame);
/// Nothing for a line that is no standard frame.
std::optional<CanFrame> decode(std::string_view line);

/// Splits a stream at the carriage returns and bells that end each line.
class LineReader {
 public:
  std::vector<std::string> take(std::string_view bytes);

 private:
  std::string line_;
};

class Adapter : public CanLink {
 public:
  /// `bit_rate` is 125000, 250000, 500000 or 1000000.
  Adapter(std::shared_ptr<SerialLink> link, int bit_rate);

  void write(const CanFrame& frame, Time now) override;
  std::vector<CanFrame> read(Time now) override;
  std::string fault() const override { return link_->fault(); }

 private:
  std::shared_ptr<SerialLink> link_;
  std::string set_up_;
  LineReader lines_;
  Time next_set_up_;
};

}  // namespace drivers::slcan
