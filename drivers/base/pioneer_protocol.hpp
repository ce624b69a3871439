#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// The bytes that a Pioneer 2's P2OS speaks. A packet's data begins with its command or type.
namespace drivers::pioneer {

constexpr unsigned baud = 9600;
constexpr int position_counts = 32768;
constexpr int heading_units_per_turn = 4096;
/// Stands for the eight digital inputs of a board that does not report them.
constexpr unsigned no_inputs = 0x100;

enum class Command : std::uint8_t {
  // Until the handshake is over, the first three are its steps.
  pulse = 0,
  open = 1,
  close = 2,
  enable = 4,
  acceleration = 5,
  top_speed = 6,
  zero = 7,
  top_turn_rate = 10,
  speed = 11,
  turn_rate = 21,
  turn_acceleration = 23,
  sonar = 28,
  stop = 29,
  digital_output = 30,
  wheel_speeds = 32,
  emergency_stop = 55,
};

/// The standard status packet, in the board's units.
struct Status {
  int x = 0;
  int y = 0;
  int heading = 0;
  int left_speed = 0;
  int right_speed = 0;
  int decivolts = 0;
  bool left_stalled = false;
  bool right_stalled = false;
  bool motors_on = false;
  bool emergency_stop = false;
  // The packet may end before these.
  std::optional<std::uint8_t> inputs;
  std::optional<std::uint8_t> outputs;
  bool operator==(const Status&) const = default;
};

struct Model {
  std::string_view name;
  double mm_per_count = 0;
  double track_m = 0;
};
std::optional<Model> find_model(std::string_view name);

/// Frames `data` with header, count and checksum.
std::string packet(std::string_view data);
std::string packet(Command command);
/// The argument saturates at sixteen bits.
std::string packet(Command command, int argument);
std::optional<int> argument_in(std::string_view data);

std::string encode_status(const Status& status);
std::optional<Status> decode_status(std::string_view data);
/// The model's name in the last reply of the handshake.
std::optional<std::string> model_in(std::string_view data);

/// From one reading of a counter that rolls over at `modulus` to the next.
int counter_step(int from, int to, int modulus);

/// Finds the data of packets in a stream that may be split anywhere and hold junk.
class PacketReader {
 public:
  void append(std::string_view bytes) { pending_ += bytes; }
  std::optional<std::string> next();
  void clear() { pending_.clear(); }

 private:
  std::optional<std::size_t> whole_packet_at(std::size_t start) const;

  std::string pending_;
};

}  // namespace drivers::pioneer
