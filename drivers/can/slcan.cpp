#include "drivers/can/slcan.hpp"

#include <charconv>
#include <map>
#include <utility>

namespace drivers::slcan {
namespace {

std::string hex_digits(std::size_t value, unsigned count) {
  std::string digits;
  while (count-- > 0) digits += "0123456789ABCDEF"[(value >> (4 * count)) % 16];
  return digits;
}

std::optional<unsigned> hex_at(std::string_view line, std::size_t offset, std::size_t count) {
  if (line.size() < offset + count) return std::nullopt;
  unsigned value = 0;
  const char* end = line.data() + offset + count;
  return std::from_chars(line.data() + offset, end, value, 16).ptr == end ? std::optional{value}
                                                                          : std::nullopt;
}

}  // namespace

std::string encode(const CanFrame& frame) {
  std::string line = (frame.remote ? 'r' : 't') + hex_digits(frame.id, 3) + hex_digits(frame.data.size(), 1);
  for (const unsigned char byte : frame.data) line += hex_digits(byte, 2);
  return line + '\r';
}

std::optional<CanFrame> decode(std::string_view line) {
  constexpr std::size_t data_at = 5;
  constexpr std::size_t time_stamp_digits = 4;
  const std::optional<unsigned> id = hex_at(line, 1, 3);
  const std::optional<unsigned> size = hex_at(line, 4, 1);
  if (!id || !size || *id > 0x7FF || *size > 8 || (line[0] != 't' && line[0] != 'r')) return std::nullopt;
  CanFrame frame{.id = static_cast<std::uint16_t>(*id), .remote = line[0] == 'r'};
  const std::size_t end = data_at + (frame.remote ? 0 : 2 * *size);
  if (line.size() != end && line.size() != end + time_stamp_digits) return std::nullopt;
  for (std::size_t at = data_at; at < end; at += 2) {
    const std::optional<unsigned> byte = hex_at(line, at, 2);
    if (!byte) return std::nullopt;
    frame.data += static_cast<char>(*byte);
  }
  return frame;
}

std::vector<std::string> LineReader::take(std::string_view bytes) {
  constexpr std::size_t longest_line = 64;
  std::vector<std::string> lines;
  for (const char byte : bytes) {
    if (byte == '\r' || byte == '\a') {
      lines.push_back(std::exchange(line_, {}));
    } else if (line_.size() < longest_line) {
      line_ += byte;
    }
  }
  return lines;
}

Adapter::Adapter(std::shared_ptr<SerialLink> link, int bit_rate) : link_{std::move(link)} {
  const std::map<int, std::string> codes{
      {125'000, "S4"}, {250'000, "S5"}, {500'000, "S6"}, {1'000'000, "S8"}};
  set_up_ = "\rC\r" + codes.at(bit_rate) + "\rO\r";
}

void Adapter::write(const CanFrame& frame, Time now) { link_->write(encode(frame), now); }

std::vector<CanFrame> Adapter::read(Time now) {
  std::vector<CanFrame> frames;
  for (const std::string& line : lines_.take(link_->read())) {
    if (std::optional<CanFrame> frame = decode(line)) frames.push_back(std::move(*frame));
  }
  // An adapter that was plugged in again is closed, and the only sign of it is silence.
  const bool is_due = now >= next_set_up_;
  if (frames.empty() && is_due) link_->write(set_up_, now);
  if (!frames.empty() || is_due) next_set_up_ = now + std::chrono::milliseconds{500};
  return frames;
}

}  // namespace drivers::slcan
