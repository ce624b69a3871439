#include "drivers/base/odrive_protocol.hpp"

#include <bit>

namespace drivers::odrive {
namespace {

constexpr int commands_per_node = 32;

}  // namespace

CanFrame frame_to(int node, Command command, std::string data) {
  return {static_cast<std::uint16_t>(node * commands_per_node + static_cast<int>(command)), std::move(data)};
}

CanFrame question(int node, Command command) { return {.id = frame_to(node, command).id, .remote = true}; }

CanFrame with_words(int node, Command command, std::uint32_t first, std::uint32_t second) {
  const std::uint64_t both = first | std::uint64_t{second} << 32U;
  CanFrame frame = frame_to(node, command, std::string(8, '\0'));
  for (unsigned i = 0; i < 8; ++i) frame.data[i] = static_cast<char>(both >> (8 * i));
  return frame;
}

CanFrame with_floats(int node, Command command, double first, double second) {
  return with_words(node, command, std::bit_cast<std::uint32_t>(static_cast<float>(first)),
                    std::bit_cast<std::uint32_t>(static_cast<float>(second)));
}

int node_of(const CanFrame& frame) { return frame.id / commands_per_node; }
Command command_of(const CanFrame& frame) { return static_cast<Command>(frame.id % commands_per_node); }

std::uint32_t word_in(const CanFrame& frame, std::size_t index) {
  std::uint32_t word = 0;
  for (std::size_t i = 0; i < 4; ++i)
    word |= std::uint32_t{static_cast<std::uint8_t>(frame.data.at(4 * index + i))} << (8 * i);
  return word;
}

float float_in(const CanFrame& frame, std::size_t index) {
  return std::bit_cast<float>(word_in(frame, index));
}

}  // namespace drivers::odrive
