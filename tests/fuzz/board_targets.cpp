#include <cmath>
#include <numbers>
#include <utility>

#include "drivers/base/odrive.hpp"
#include "drivers/base/pioneer.hpp"
#include "drivers/base/scout.hpp"
#include "drivers/can/slcan.hpp"
#include "fuzz/target.hpp"

namespace oranje::fuzz {
namespace {

namespace odrive = drivers::odrive;
namespace pioneer = drivers::pioneer;
namespace scout = drivers::scout;
namespace slcan = drivers::slcan;

class FedLink : public drivers::SerialLink {
 public:
  explicit FedLink(std::string& unread) : unread_{unread} {}
  void write(std::string_view /*bytes*/, drivers::Time /*now*/) override {}
  std::string read() override { return std::exchange(unread_, {}); }
  std::string fault() const override { return {}; }

 private:
  std::string& unread_;
};

using Link = std::shared_ptr<drivers::SerialLink>;

// A fuzzer seldom hits a checksum, so a piece begins with a byte that says how it is sent: its lowest bit
// frames the rest as the board would, and the others are the hundredths of a second that pass first.
std::string framed_after(int hundredths, const std::string& content) {
  return static_cast<char>(2 * hundredths + 1) + content;
}

bool drive_on(std::string_view input, std::unique_ptr<drivers::Base> (*open)(Link),
              std::string (*frame)(std::string_view)) {
  constexpr double beyond_any_wheel = 1e4;
  std::string unread;
  const std::unique_ptr<drivers::Base> base = open(std::make_unique<FedLink>(unread));
  drivers::Time now{std::chrono::seconds{1}};
  drivers::BaseState before;
  bool has_state = false;
  for (const std::string_view piece : pieces_of(input)) {
    if (piece.empty()) continue;
    const auto how = static_cast<std::uint8_t>(piece[0]);
    now += std::chrono::milliseconds{10 * (how / 2)};
    unread += how % 2 != 0 && piece.size() > 1 ? frame(piece.substr(1)) : piece.substr(1);
    const std::optional<drivers::BaseState> state = base->poll(now);
    base->drive({0.5, 1}, now);
    if (!state) continue;
    require(std::hypot(state->x - before.x, state->y - before.y) < beyond_any_wheel &&
                std::abs(state->velocity.forward) + std::abs(state->velocity.turn) < beyond_any_wheel,
            "odometry stays within reason");
    require(std::isfinite(state->heading + state->battery_volts), "a base's state is finite");
    before = *state;
    has_state = true;
  }
  return has_state;
}

bool run_scout(std::string_view input) {
  return drive_on(
      input,
      [](Link link) -> std::unique_ptr<drivers::Base> {
        return std::make_unique<drivers::ScoutBase>(std::move(link), drivers::ScoutConfig{});
      },
      [](std::string_view content) {
        return scout::encode({static_cast<scout::Opcode>(content[0]), std::string{content.substr(1)}});
      });
}

Seeds scout_seeds() {
  using enum scout::Opcode;
  Seeds pieces;
  for (const scout::Opcode step : {stop, configure_timeout, acceleration, configure_sonar, zero})
    pieces.push_back(framed_after(5, {static_cast<char>(step)}));
  const std::string first = scout::encode_state({.x = 3, .board_ms = 10});
  pieces.push_back(framed_after(5, static_cast<char>(wheel_speeds) + first));
  pieces.push_back('\x08' +
                   scout::encode({wheel_speeds, scout::encode_state({-9, 4, 900, 20, -20, 0, 0, 60})}));
  return {from_pieces(pieces)};
}

bool run_pioneer(std::string_view input) {
  return drive_on(
      input,
      [](Link link) -> std::unique_ptr<drivers::Base> {
        return std::make_unique<drivers::PioneerBase>(std::move(link),
                                                      drivers::PioneerConfig{.kicker_output = 1});
      },
      pioneer::packet);
}

Seeds pioneer_seeds() {
  using namespace std::string_literals;
  return {from_pieces({"\0"s, "\x64", framed_after(5, "\0"s), framed_after(5, "\1"),
                       framed_after(5, "\2one\0Pioneer\0p2dx\0"s),
                       framed_after(10, pioneer::encode_status({.x = 32760, .motors_on = true})),
                       '\x14' + pioneer::packet(pioneer::encode_status({5, 7, -100, 200, 210, 125}))})};
}

bool run_odrive(std::string_view input) {
  return drive_on(
      input,
      [](Link link) -> std::unique_ptr<drivers::Base> {
        return std::make_unique<drivers::OdriveBase>(
            std::make_unique<slcan::Adapter>(std::move(link), 250'000),
            drivers::OdriveConfig{drivers::Kinematics::differential(0.4), {{0, 12}, {1, -12}}});
      },
      [](std::string_view content) {
        return slcan::encode({static_cast<std::uint8_t>(content[0]), std::string{content.substr(1, 8)}});
      });
}

Seeds odrive_seeds() {
  using enum odrive::Command;
  Seeds pieces;
  for (const int node : {0, 1}) {
    for (const drivers::CanFrame& frame :
         {odrive::with_words(node, heartbeat, odrive::watchdog_error(odrive::Firmware::v0_6), odrive::idle),
          odrive::with_words(node, version, 2, 0x600),
          odrive::with_words(node, heartbeat, 0, odrive::closed_loop), odrive::with_floats(node, bus, 24, 1),
          odrive::with_floats(node, estimates, 1, 2), odrive::with_floats(node, estimates, 1.1, 2)})
      pieces.push_back(framed_after(2, static_cast<char>(frame.id) + frame.data));
  }
  return {from_pieces(pieces)};
}

bool run_slcan(std::string_view input) {
  bool has_frame = false;
  slcan::LineReader reader;
  slcan::LineReader of_written;
  for (const std::string_view line : reader.take(input)) {
    const std::optional<drivers::CanFrame> frame = slcan::decode(line);
    if (!frame) continue;
    require(frame->id <= 0x7FF && frame->data.size() <= 8, "a frame is classic CAN");
    require(slcan::decode(of_written.take(slcan::encode(*frame)).at(0)) == frame,
            "a frame that is written is read");
    has_frame = true;
  }
  return has_frame;
}

}  // namespace

Targets board_targets() {
  return {{"scout", run_scout, scout_seeds},
          {"pioneer", run_pioneer, pioneer_seeds},
          {"odrive", run_odrive, odrive_seeds},
          {"slcan", run_slcan, [] { return Seeds{"z\r\at02980011223344aaBBcc\r", "r0170\rt7FF1001A2B\r"}; }}};
}

}  // namespace oranje::fuzz
