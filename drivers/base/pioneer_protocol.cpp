#include "drivers/base/pioneer_protocol.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace drivers::pioneer {
namespace {

constexpr std::string_view header = "\xFA\xFB";
constexpr std::size_t longest_packet = 200;
constexpr char positive = 0x3B;
constexpr char negative = 0x1B;
constexpr char status_stopped = 0x32;
constexpr char status_moving = 0x33;
constexpr unsigned motors_flag = 0x01;
constexpr unsigned emergency_flag = 0x20;

// The vendor gives the track as a factor, DiffConv, of 2 / track in mm.
constexpr std::array<Model, 5> models{{{"p2dx", 0.840, 0.002 / 0.0056},
                                       {"p2de", 0.969, 0.002 / 0.0056},
                                       {"p2ce", 0.826, 0.002 / 0.0057},
                                       {"p2at", 1.320, 0.002 / 0.0034},
                                       {"p2d8", 0.485, 0.002 / 0.0056}}};

std::uint8_t byte_at(std::string_view bytes, std::size_t offset) { return bytes[offset]; }
int word_at(std::string_view bytes, std::size_t offset) {
  return byte_at(bytes, offset) + 256 * byte_at(bytes, offset + 1);
}
std::string word(int value) { return {static_cast<char>(value), static_cast<char>(value >> 8)}; }

std::string checksum(std::string_view data) {
  unsigned sum = 0;
  for (std::size_t i = 0; i + 1 < data.size(); i += 2) sum += 256U * byte_at(data, i) + byte_at(data, i + 1);
  if (data.size() % 2 != 0) sum ^= byte_at(data, data.size() - 1);
  return {static_cast<char>(sum >> 8U), static_cast<char>(sum)};
}

}  // namespace

std::optional<Model> find_model(std::string_view name) {
  std::string lower{name};
  std::ranges::transform(lower, lower.begin(), [](unsigned char letter) { return std::tolower(letter); });
  const auto* const found = std::ranges::find(models, lower, &Model::name);
  return found == models.end() ? std::nullopt : std::optional{*found};
}

std::string packet(std::string_view data) {
  return std::string{header} + static_cast<char>(data.size() + 2) + std::string{data} + checksum(data);
}

std::string packet(Command command) { return packet(std::string{static_cast<char>(command)}); }

std::string packet(Command command, int argument) {
  return packet(std::string{static_cast<char>(command), argument < 0 ? negative : positive} +
                word(std::abs(std::clamp(argument, -0xFFFF, 0xFFFF))));
}

std::optional<int> argument_in(std::string_view data) {
  if (data.size() != 4 || (data[1] != positive && data[1] != negative)) return std::nullopt;
  return data[1] == negative ? -word_at(data, 2) : word_at(data, 2);
}

std::string encode_status(const Status& status) {
  const bool moving = status.left_speed != 0 || status.right_speed != 0;
  std::string ports;
  if (status.inputs && status.outputs)
    ports = {0, 0, 0, static_cast<char>(*status.inputs), static_cast<char>(*status.outputs)};
  return (moving ? status_moving : status_stopped) + word(status.x) + word(status.y) + word(status.heading) +
         word(status.left_speed) + word(status.right_speed) + static_cast<char>(status.decivolts) +
         static_cast<char>(status.left_stalled) + static_cast<char>(status.right_stalled) +
         word(status.heading) +
         word(static_cast<int>((status.motors_on ? motors_flag : 0) |
                               (status.emergency_stop ? emergency_flag : 0))) +
         std::string(2, '\0') + ports;
}

std::optional<Status> decode_status(std::string_view data) {
  constexpr std::size_t sonar_count_at = 19;
  if (data.size() <= sonar_count_at || (data[0] != status_stopped && data[0] != status_moving))
    return std::nullopt;
  const std::size_t ports_at = sonar_count_at + 1 + std::size_t{3} * byte_at(data, sonar_count_at);
  if (data.size() < ports_at) return std::nullopt;
  const auto port = [&](std::size_t offset) {
    return data.size() >= ports_at + 5 ? std::optional{byte_at(data, ports_at + offset)} : std::nullopt;
  };
  return Status{.x = word_at(data, 1) % position_counts,
                .y = word_at(data, 3) % position_counts,
                .heading = static_cast<std::int16_t>(word_at(data, 5)),
                .left_speed = static_cast<std::int16_t>(word_at(data, 7)),
                .right_speed = static_cast<std::int16_t>(word_at(data, 9)),
                .decivolts = byte_at(data, 11),
                .left_stalled = byte_at(data, 12) % 2 != 0,
                .right_stalled = byte_at(data, 13) % 2 != 0,
                .motors_on = (byte_at(data, 16) & motors_flag) != 0,
                .emergency_stop = (byte_at(data, 16) & emergency_flag) != 0,
                .inputs = port(3),
                .outputs = port(4)};
}

std::optional<std::string> model_in(std::string_view data) {
  if (!data.starts_with(static_cast<char>(Command::close)) || std::ranges::count(data, '\0') < 3)
    return std::nullopt;
  const std::size_t start = data.find('\0', data.find('\0') + 1) + 1;
  std::string name{data.substr(start, data.find('\0', start) - start)};
  std::erase_if(name, [](char letter) { return letter < ' ' || letter > '~'; });
  return name;
}

int counter_step(int from, int to, int modulus) {
  return ((to - from + modulus / 2) % modulus + modulus) % modulus - modulus / 2;
}

std::optional<std::size_t> PacketReader::whole_packet_at(std::size_t start) const {
  const std::string_view rest = std::string_view{pending_}.substr(start);
  const std::size_t count = rest.size() > 2 ? byte_at(rest, 2) : 0;
  if (count < 3 || rest.size() < count + 3) return std::nullopt;
  return rest.substr(count + 1, 2) == checksum(rest.substr(3, count - 2)) ? std::optional{count + 3}
                                                                          : std::nullopt;
}

// A damaged count would hold up the packets behind it for most of a second, so a whole one further on wins.
std::optional<std::string> PacketReader::next() {
  for (std::size_t at = pending_.find(header); at != std::string::npos; at = pending_.find(header, at + 1)) {
    if (const std::optional<std::size_t> size = whole_packet_at(at)) {
      std::string data = pending_.substr(at + 3, *size - 5);
      pending_.erase(0, at + *size);
      return data;
    }
  }
  pending_.erase(0, pending_.size() - std::min(pending_.size(), longest_packet));
  return std::nullopt;
}

}  // namespace drivers::pioneer
