#include "drivers/can/slcan.hpp"

#include <array>
#include <map>
#include <utility>

namespace drivers::slcan {
namespace {

constexpr unsigned no_digit = 0x100;
constexpr auto digit_values = [] {
  std::array<std::uint16_t, 256> values{};
  values.fill(no_digit);
  for (std::uint16_t value = 0; value < 16; ++value)
    values["0123456789ABCDEF"[value]] = values["0123456789abcdef"[value]] = value;
  return values;
}();

std::optional<unsigned> hex_at(std::string_view line, std::size_t offset, std::size_t count) {
  if (line.size() < offset + count) return std::nullopt;
  unsigned value = 0;
  for (std::size_t at = offset; at < offset + count; ++at) {
    const unsigned digit = digit_values[static_cast<unsigned char>(line[at])];
    if (digit == no_digit) return std::nullopt;
    value = 16 * value + digit;
  }
  return value;
}

}  // namespace

void append_line(const CanFrame& frame, std::string& lines) {
  const std::size_t start = lines.size();
  lines.resize(start + 6 + 2 * frame.data.size(), '\r');
  char* next = &lines[start];
  const auto put_hex = [&](std::size_t value, unsigned digits) {
    while (digits-- > 0) *next++ = "0123456789ABCDEF"[(value >> (4 * digits)) % 16];
  };
  *next++ = frame.remote ? 'r' : 't';
  put_hex(frame.id, 3);
  put_hex(frame.data.size(), 1);
  for (const unsigned char byte : frame.data) put_hex(byte, 2);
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

const std::vector<std::string_view>& LineReader::take(std::string_view bytes) & {
  constexpr std::size_t longest_line = 64;
  text_.erase(0, std::exchange(taken_, 0));
  text_.resize(std::min(text_.size(), longest_line));
  text_ += bytes;
  lines_.clear();
  const std::string_view text = text_;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '\r' && text[at] != '\a') continue;
    lines_.push_back(text.substr(taken_, std::min(at - taken_, longest_line)));
    taken_ = at + 1;
  }
  return lines_;
}

Adapter::Adapter(std::shared_ptr<SerialLink> link, int bit_rate) : link_{std::move(link)} {
  const std::map<int, std::string> codes{
      {125'000, "S4"}, {250'000, "S5"}, {500'000, "S6"}, {1'000'000, "S8"}};
  set_up_ = "\rC\r" + codes.at(bit_rate) + "\rO\r";
}

void Adapter::write(const CanFrame& frame, Time now) {
  line_.clear();
  append_line(frame, line_);
  link_->write(line_, now);
}

std::vector<CanFrame> Adapter::read(Time now) {
  std::vector<CanFrame> frames;
  const std::vector<std::string_view>& lines = lines_.take(link_->read());
  frames.reserve(lines.size());
  for (const std::string_view line : lines) {
    if (std::optional<CanFrame> frame = decode(line)) frames.push_back(std::move(*frame));
  }
  // An adapter that was plugged in again is closed, and the only sign of it is silence.
  const bool is_due = now >= next_set_up_;
  if (frames.empty() && is_due) link_->write(set_up_, now);
  if (!frames.empty() || is_due) next_set_up_ = now + std::chrono::milliseconds{500};
  return frames;
}

}  // namespace drivers::slcan
