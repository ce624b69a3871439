#pragma once

#include <memory>
#include <optional>

#include "drivers/base/serial_port.hpp"
#include "drivers/can/can.hpp"

// Lawicel's text protocol for CAN adapters on a serial port. Unlike a kernel interface, it needs no root.
namespace drivers::slcan {

constexpr unsigned baud = 115200;

void append_line(const CanFrame& frame, std::string& lines);
inline std::string encode(const CanFrame& frame) {
  std::string line;
  append_line(frame, line);
  return line;
}
/// Nothing for a line that is no standard frame.
std::optional<CanFrame> decode(std::string_view line);

/// Splits a stream at the carriage returns and bells that end each line.
class LineReader {
 public:
  /// The lines that these bytes complete. They are valid until the next call.
  const std::vector<std::string_view>& take(std::string_view bytes) &;

 private:
  std::string text_;
  std::size_t taken_ = 0;
  std::vector<std::string_view> lines_;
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
  std::string line_;
  Time next_set_up_;
};

}  // namespace drivers::slcan
