#include "drivers/base/pioneer_protocol.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "hex.hpp"

namespace drivers::pioneer {
namespace {

std::vector<std::string> packets_in(PacketReader& reader, std::string_view bytes) {
  reader.append(bytes);
  std::vector<std::string> packets;
  while (const std::optional<std::string> data = reader.next()) packets.push_back(*data);
  return packets;
}

std::string data_of(const std::string& bytes) {
  PacketReader reader;
  return packets_in(reader, bytes).at(0);
}

// The golden bytes match those of Player and ARIA, not a capture from a real board.
const std::string status_packet =
    hex("FA FB 1E 33 A6 04 9C 7F 00 04 C8 00 2C 01 7D 00 00 00 04 01 00 00 01 03 93 0E 05 00 00 F0 01 C0 51");

TEST(PioneerProtocol, CommandsAreTheReferenceBytes) {
  using enum Command;
  const std::vector<std::pair<std::string, std::string>> examples{
      {packet(pulse), "03 00 00 00"},
      {packet(open), "03 01 00 01"},
      {packet(close), "03 02 00 02"},
      {packet(enable, 1), "06 04 3B 01 00 05 3B"},
      {packet(enable, 0), "06 04 3B 00 00 04 3B"},
      {packet(acceleration, 500), "06 05 3B F4 01 F9 3C"},
      {packet(acceleration, -800), "06 05 1B 20 03 25 1E"},
      {packet(zero), "03 07 00 07"},
      {packet(speed, 300), "06 0B 3B 2C 01 37 3C"},
      {packet(speed, -300), "06 0B 1B 2C 01 37 1C"},
      {packet(turn_rate, -45), "06 15 1B 2D 00 42 1B"},
      {packet(sonar, 0), "06 1C 3B 00 00 1C 3B"},
      {packet(stop), "03 1D 00 1D"},
      {packet(emergency_stop), "03 37 00 37"},
      {packet(digital_output, 0x0101), "06 1E 3B 01 01 1F 3C"},
      {packet(digital_output, 0x0100), "06 1E 3B 00 01 1E 3C"},
      {packet(wheel_speeds, 0x0A0F), "06 20 3B 0F 0A 2F 45"}};
  for (const auto& [made, expected] : examples) EXPECT_EQ(made, hex("FA FB " + expected)) << expected;
}

TEST(PioneerProtocol, RepliesMeanWhatTheReferencesRead) {
  EXPECT_EQ(decode_status(data_of(status_packet)),
            (Status{1190, 32668, 1024, 200, 300, 125, false, false, true, false, 0xF0, 0x01}));
  EXPECT_EQ(model_in(data_of(hex("FA FB 14 02 62 6F 74 00 50 69 6F 6E 65 65 72 00 70 32 64 78 00 5A 40"))),
            "p2dx");
  EXPECT_EQ(find_model("P2DX").value().mm_per_count, 0.84);
}

TEST(PioneerProtocol, StatusMayBeLongerOrEndAfterTheSonars) {
  const std::string data = data_of(status_packet);
  EXPECT_EQ(decode_status(data + "more"), decode_status(data));
  Status without_ports = decode_status(data).value();
  without_ports.inputs = without_ports.outputs = std::nullopt;
  for (std::size_t size = 0; size < data.size(); ++size) {
    EXPECT_EQ(decode_status(data.substr(0, size)),
              size + 5 < data.size() ? std::nullopt : std::optional{without_ports})
        << size;
  }
  EXPECT_FALSE(decode_status("\x90" + data.substr(1)));
}

TEST(PioneerProtocol, ArgumentsAndStatusComeBackAsSent) {
  EXPECT_TRUE(rc::check([](int argument, std::int16_t speed, bool flag, std::uint8_t byte) {
    RC_ASSERT(argument_in(data_of(packet(Command::speed, argument))).value() ==
              std::clamp(argument, -65535, 65535));
    const Status status{byte, 32767 - byte, speed, speed, ~speed, byte, flag, !flag, flag, !flag, byte, 7};
    RC_ASSERT(decode_status(encode_status(status)).value() == status);
  }));
}

TEST(PioneerProtocol, CountersRollOverBothWays) {
  EXPECT_EQ(counter_step(32760, 5, position_counts), 13);
  EXPECT_TRUE(rc::check([] {
    const int from = *rc::gen::inRange(0, position_counts);
    const int step = *rc::gen::inRange(-position_counts / 2, position_counts / 2);
    RC_ASSERT(counter_step(from, (from + step + position_counts) % position_counts, position_counts) == step);
  }));
}

TEST(PioneerProtocol, PacketsSurviveJunkAndBeingSplitAnywhere) {
  EXPECT_TRUE(rc::check([](const std::vector<std::pair<std::string, int>>& junk_and_speeds) {
    std::vector<std::string> sent;
    std::string stream;
    for (const auto& [junk, speed] : junk_and_speeds) {
      stream += junk + packet(Command::speed, speed);
      sent.push_back(data_of(packet(Command::speed, speed)));
    }
    PacketReader reader;
    std::vector<std::string> received;
    for (std::size_t at = 0, size = 0; at < stream.size(); at += size) {
      size = *rc::gen::inRange<std::size_t>(1, 60);
      for (const std::string& data : packets_in(reader, stream.substr(at, size))) received.push_back(data);
    }
    RC_ASSERT(received == sent);
  }));
}

TEST(PioneerProtocol, AnyFlippedBitCostsOnlyItsOwnPacketAndHoldsNoneUp) {
  for (std::size_t bit = 0; bit < 8 * status_packet.size(); ++bit) {
    std::string damaged = status_packet;
    damaged[bit / 8] = static_cast<char>(damaged[bit / 8] ^ (1 << (bit % 8)));
    PacketReader reader;
    EXPECT_EQ(packets_in(reader, damaged + status_packet), std::vector{data_of(status_packet)})
        << "bit " << bit;
  }
}

}  // namespace
}  // namespace drivers::pioneer
